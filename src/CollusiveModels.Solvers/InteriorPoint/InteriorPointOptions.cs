using CollusiveModels.Printing;

namespace CollusiveModels.Solvers;

/// <summary>
/// Settings of the <see cref="InteriorPointSolver"/>. Limits, warm starts and the log are in <see cref="SolveOptions"/>.
/// Each value is checked when it is set. Immutable.
/// </summary>
public sealed record InteriorPointOptions
{
    /// <summary>The scaled error in the first-order conditions at which to stop; 1e-8 by default.</summary>
    public double Tolerance { get; init => field = InRange(value, 1e-15, 1, nameof(Tolerance)); } = 1e-8;

    /// <summary>The error that still counts as converged when <see cref="Tolerance"/> is out of reach; 1e-6 by default.</summary>
    public double AcceptableTolerance { get; init => field = InRange(value, 1e-15, 1, nameof(AcceptableTolerance)); } = 1e-6;

    /// <summary>The first barrier parameter, and the largest that a warm start may choose; 0.1 by default.</summary>
    public double InitialBarrier { get; init => field = InRange(value, 1e-15, 1e15, nameof(InitialBarrier)); } = 0.1;

    /// <summary>How far inside its bounds a variable starts, as a share of the bound or the range; 0.01 by default.</summary>
    public double BoundPush { get; init => field = InRange(value, 1e-15, 0.5, nameof(BoundPush)); } = 0.01;

    /// <summary>
    /// How far bounds and inequalities are widened, as a multiple of <see cref="Tolerance"/>, so that a model without an
    /// interior gets one; 0.1 by default. The answer is always within the variables' true bounds.
    /// </summary>
    public double BoundRelaxation { get; init => field = InRange(value, 0, 100, nameof(BoundRelaxation)); } = 0.1;

    /// <summary>The size of a variable, or gain in the objective, at which the model is unbounded; 1e20 by default.</summary>
    public double DivergenceLimit { get; init => field = InRange(value, 1, 1e300, nameof(DivergenceLimit)); } = 1e20;

    /// <summary>Whether the objective and the rows are scaled by their gradients at the start; true by default.</summary>
    public bool Scaling { get; init; } = true;

    /// <summary>How often to start again from another point after a failure or at a saddle point; 4 by default.</summary>
    public int MaxRestarts { get; init => field = (int)InRange(value, 0, 1000, nameof(MaxRestarts)); } = 4;

    /// <summary>Whether extra solves look for the constraints that conflict in an infeasible model; true by default.</summary>
    public bool FindConflicts { get; init; } = true;

    private static double InRange(double value, double least, double greatest, string name) => value >= least && value <= greatest
        ? value
        : throw new ModelException(
            $"{name} is {Numbers.Text(value)}. Give a number from {Numbers.Brief(least)} to {Numbers.Brief(greatest)}.");
}
