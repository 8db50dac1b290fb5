namespace CollusiveModels.Tests;

/// <summary>Claims success at a given point, so that tests can see what the check makes of it.</summary>
internal sealed class ClaimingSolver(double[]? point, double[]? duals = null) : Solver
{
    public override string Name => "claimant";

    public override SolverFeatures Features => Takes;

    public SolverFeatures Takes { get; init; } = (SolverFeatures)~0;

    public double? Bound { get; init; }

    protected override SolverOutcome Run(Model model, SolveContext context) =>
        new(StopReason.Converged, "Done.") { Point = point, Duals = duals, Bound = Bound };
}
