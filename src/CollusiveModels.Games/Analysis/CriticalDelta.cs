namespace CollusiveModels.Games;

/// <summary>
/// The discount factor above which the incentive constraints stop binding: the least one, common to all firms, that sustains
/// the plan which perfectly patient firms would choose. Where several such plans tie, it is that of the one found. Immutable.
/// </summary>
public sealed record CriticalDelta
{
    internal CriticalDelta(double value, int firm, bool isProved) => (Value, Firm, IsProved) = (value, firm, isProved);

    /// <summary>The discount factor.</summary>
    public double Value { get; }

    /// <summary>The position of the firm that needs the most patience.</summary>
    public int Firm { get; }

    /// <summary>Whether the plan was proved globally optimal at δ = 1. If not, a better cartel may need another factor.</summary>
    public bool IsProved { get; }

    /// <summary>
    /// Finds it by solving the game with δ = 1 for every firm. Null when that finds no optimal plan, even locally.
    /// </summary>
    public static CriticalDelta? Find(
        CournotGame game, CollusionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        return From(Patient(game).Solve(options, cancellationToken));
    }

    /// <summary>
    /// Reads it off an optimum that no incentive constraint holds back, at no cost; null for any other. Unless δ is 1, that is
    /// no proof: the problem is not convex, and more patience may allow a quite different cartel.
    /// </summary>
    public static CriticalDelta? From(CollusionResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var patient = result.Game.Data.Delta.All(delta => delta == 1);
        if (result is not { Status: CollusionStatus.LocallyOptimal or CollusionStatus.GloballyOptimal, Collusive: { } plan })
            return null;
        if (!patient && result.IncentiveBinds.Contains(true)) return null;

        var least = new double[result.Game.Firms.Count];
        for (var f = 0; f < least.Length; f++) least[f] = Sustaining(plan, result.Nash, f);
        return new CriticalDelta(
            least.Max(), Array.IndexOf(least, least.Max()), patient && result.Status == CollusionStatus.GloballyOptimal);
    }

    internal static CournotGame Patient(CournotGame game) =>
        new(game.Markets, game.Firms.Select(firm => firm with { Delta = null }), 1, game.Name);

    /// <summary>(7) solved for δ.</summary>
    internal static double Sustaining(Plan plan, Plan nash, int firm) =>
        Math.Max(0, plan.DeviationProfits[firm] - plan.Profits[firm]) / (plan.DeviationProfits[firm] - nash.Profits[firm]);
}
