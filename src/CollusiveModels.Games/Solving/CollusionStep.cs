namespace CollusiveModels.Games;

/// <summary>One step of a method: an iteration, a penalty value, or a move of the global search's value or bound.</summary>
/// <param name="Iteration">Counts iterations or nodes from 0.</param>
/// <param name="Elapsed">The time since the solve began.</param>
/// <param name="LogObjective">The value of the step's sustainable plan, if it has one.</param>
public sealed record CollusionStep(int Iteration, TimeSpan Elapsed, double? LogObjective)
{
    /// <summary>The bound proved so far, if any.</summary>
    public double? UpperBound { get; init; }

    /// <summary>ς, in the penalty method.</summary>
    public double? Penalty { get; init; }

    /// <summary>The local optimal value of the penalty problem (18). It proves nothing.</summary>
    public double? Estimate { get; init; }

    /// <summary>The same with the deviation profits frozen at the start plan, as in the paper's section 6.2.</summary>
    public double? FrozenEstimate { get; init; }
}
