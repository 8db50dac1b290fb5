namespace CollusiveModels.Games;

/// <summary>What collusion does to a market: perfect competition, Nash and collusion side by side. Immutable.</summary>
public sealed class MarketAnalysis
{
    /// <summary>Perfect competition does not depend on the discount factor, so the points of a sweep share it.</summary>
    internal MarketAnalysis(CollusionResult result, CriticalDelta? criticalDelta, Regime? competition)
    {
        var game = result.Game.Data;
        (Result, CriticalDelta) = (result, criticalDelta);
        Competition = competition ?? new Regime(game, PerfectCompetition.Solve(game), null);
        Nash = new Regime(game, result.Nash, Competition);
        if (result.Collusive is not { } plan) return;

        Collusion = new Regime(game, plan, Competition);
        var (temptations, leastDeltas) = (new double[game.FirmCount], new double[game.FirmCount]);
        for (var f = 0; f < game.FirmCount; f++)
        {
            temptations[f] = Math.Max(0, plan.DeviationProfits[f] - plan.Profits[f]);
            leastDeltas[f] = CriticalDelta.Sustaining(plan, result.Nash, f);
        }

        (Temptations, LeastDeltas) = (temptations, leastDeltas);
    }

    /// <summary>The solution that is analysed.</summary>
    public CollusionResult Result { get; }

    /// <summary>
    /// Firms take prices as given, which maximises welfare. Where costs tie, the tied firms' shares are one choice of many.
    /// </summary>
    public Regime Competition { get; }

    /// <summary>The one-shot Cournot equilibrium.</summary>
    public Regime Nash { get; }

    /// <summary>The collusive plan; null when there is none.</summary>
    public Regime? Collusion { get; }

    /// <summary>π* − π: what each firm would gain in the period in which it cheats. Empty without a collusive plan.</summary>
    public IReadOnlyList<double> Temptations { get; } = [];

    /// <summary>
    /// (π* − π) / (π* − π^N): the least discount factor that holds each firm to the plan. Empty without a plan.
    /// </summary>
    public IReadOnlyList<double> LeastDeltas { get; } = [];

    /// <summary>The discount factor above which no incentive constraint binds; null when it was not given or not found.</summary>
    public CriticalDelta? CriticalDelta { get; }

    /// <summary>Analyses a solution, in time proportional to the markets.</summary>
    /// <param name="result">The solution.</param>
    /// <param name="criticalDelta">To be reported with it. It is found apart, as that can take a second solve.</param>
    public static MarketAnalysis Of(CollusionResult result, CriticalDelta? criticalDelta = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return new MarketAnalysis(result, criticalDelta, null);
    }
}
