namespace CollusiveModels.Games;

/// <summary>The answer to a Cournot collusion problem, rechecked against the game from its quantities. Immutable.</summary>
public sealed class CollusionResult
{
    /// <summary>An incentive constraint binds when its slack is below this share of the deviation profit.</summary>
    private const double BindingTolerance = 1e-6;

    internal CollusionResult(
        CournotGame game, CollusionMethod method, Plan nash, Finding finding,
        IReadOnlyList<CollusionStep> history, TimeSpan elapsed)
    {
        var bargain = new Bargain(game.Data, nash);
        (Game, Method, Nash, History, Elapsed) = (game, method, nash, history, elapsed);
        (Status, UpperBound, Explanation) = (finding.Status, finding.UpperBound, finding.Explanation);
        if (finding.Plan is not { } plan) return;

        Collusive = plan;
        LogObjective = bargain.LogObjective(plan);
        IncentiveSlacks = [.. game.Firms.Select((_, f) => bargain.IncentiveSlack(plan, f))];
        IncentiveBinds = [.. IncentiveSlacks.Select((slack, f) => slack <= BindingTolerance * plan.DeviationProfits[f])];
    }

    /// <summary>The game that was solved.</summary>
    public CournotGame Game { get; }

    /// <summary>The method that was used.</summary>
    public CollusionMethod Method { get; }

    /// <summary>What is known about the answer.</summary>
    public CollusionStatus Status { get; }

    /// <summary>Why the status is what it is, in the game's terms.</summary>
    public string Explanation { get; }

    /// <summary>The one-shot Nash equilibrium, to which cheating reverts.</summary>
    public Plan Nash { get; }

    /// <summary>The best sustainable plan found; null when there is none.</summary>
    public Plan? Collusive { get; }

    /// <summary>Σ weight·ln(profit − Nash profit) at <see cref="Collusive"/>.</summary>
    public double? LogObjective { get; }

    /// <summary>A proved limit on the log objective of every sustainable plan; null unless proved.</summary>
    public double? UpperBound { get; }

    /// <summary><see cref="UpperBound"/> less <see cref="LogObjective"/>.</summary>
    public double? Gap => UpperBound - LogObjective;

    /// <summary>π − (1 − δ) π* − δ π^N for each firm; empty without a collusive plan.</summary>
    public IReadOnlyList<double> IncentiveSlacks { get; } = [];

    /// <summary>Whether each firm is just indifferent to cheating; empty without a collusive plan.</summary>
    public IReadOnlyList<bool> IncentiveBinds { get; } = [];

    /// <summary>The method's steps, in order.</summary>
    public IReadOnlyList<CollusionStep> History { get; }

    /// <summary>The time the solve took.</summary>
    public TimeSpan Elapsed { get; }
}
