namespace CollusiveModels;

/// <summary>
/// What a <see cref="Solver"/> claims. It becomes a <see cref="Result"/> only by being checked against the model.
/// </summary>
/// <param name="StopReason">Why it stopped.</param>
/// <param name="Message">The same for a person; after a failure, the cause in the model's own names.</param>
public sealed record SolverOutcome(StopReason StopReason, string Message)
{
    /// <summary>A value for each of <see cref="Model.AllVariables"/>, or null.</summary>
    public IReadOnlyList<double>? Point { get; init; }

    /// <summary>
    /// A value for each of <see cref="Model.AllConstraints"/>, signed as <see cref="Result.Dual"/> says, or null.
    /// </summary>
    public IReadOnlyList<double>? Duals { get; init; }

    /// <summary>The iterations taken.</summary>
    public int Iterations { get; init; }

    /// <summary>
    /// A proved limit on the objective: no feasible point is better. Only this makes a nonlinear or integer optimum global.
    /// </summary>
    public double? Bound { get; init; }

    /// <summary>The point meets the first-order conditions, but is known not to be an optimum.</summary>
    public bool IsSaddle { get; init; }

    /// <summary>For an MPEC, the kind of stationarity that the solver verified.</summary>
    public MpecStationarity MpecStationarity { get; init; }

    /// <summary>The rows to blame for a failure: those that conflict, or are unmatched.</summary>
    public IReadOnlyList<Constraint> SuspectConstraints { get; init; } = [];

    /// <summary>The variables to blame for a failure: those that run away, or are unmatched.</summary>
    public IReadOnlyList<Variable> SuspectVariables { get; init; } = [];
}
