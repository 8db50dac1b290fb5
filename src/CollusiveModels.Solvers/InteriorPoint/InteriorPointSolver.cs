using CollusiveModels.Solvers.InteriorPoint;

namespace CollusiveModels.Solvers;

/// <summary>
/// The built-in solver for linear and nonlinear programs: Wächter and Biegler's primal-dual interior-point method with a filter
/// line search and exact sparse Hessians. It finds local optima. Immutable: threads may share it to solve separate models.
/// </summary>
/// <param name="options">The settings, or null for the defaults.</param>
public sealed class InteriorPointSolver(InteriorPointOptions? options = null) : Solver
{
    /// <summary>The settings.</summary>
    public InteriorPointOptions Options { get; } = options ?? new InteriorPointOptions();

    /// <inheritdoc/>
    public override string Name => "interior point";

    /// <inheritdoc/>
    public override SolverFeatures Features => SolverFeatures.Nonlinear;

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context) =>
        new RestartStrategy(model, context, Options).Solve();
}
