using CollusiveModels.Solvers.Newton;

namespace CollusiveModels.Solvers;

/// <summary>
/// Picks a built-in solver by the kind of model: the interior-point solver for an LP or NLP, Newton's for an MCP or a
/// square system of equations, and the MPEC solver for pairs with an objective or with side constraints.
/// Immutable, so threads may share it.
/// </summary>
public sealed class BuiltinSolver : Solver
{
    /// <summary>The settings for LPs and NLPs, those within an MPEC included.</summary>
    public InteriorPointOptions InteriorPoint { get; init => field = NotNull(value); } = new();

    /// <summary>The settings for MCPs and square systems.</summary>
    public NewtonOptions Newton { get; init => field = NotNull(value); } = new();

    /// <summary>The settings for MPECs.</summary>
    public MpecOptions Mpec { get; init => field = NotNull(value); } = new();

    /// <inheritdoc/>
    public override string Name => "builtin";

    /// <inheritdoc/>
    public override SolverFeatures Features => SolverFeatures.Nonlinear | SolverFeatures.Complementarity;

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context)
    {
        var optimizer = new MpecSolver(new InteriorPointSolver(InteriorPoint), Mpec);
        Solver general = model.Kind is ModelKind.Mcp or ModelKind.Mpec ? optimizer : optimizer.NlpSolver;
        if (model.HasObjective) return general.RunWithin(model, context);

        // Side constraints are meant; a count that is off is more likely a mistake, which the modeller should hear of.
        var pairing = new Pairing(model);
        if (!pairing.IsSquare)
        {
            return model.Kind == ModelKind.Mcp && pairing.SideConstraints.Count == 0
                ? pairing.Refusal()
                : general.RunWithin(model, context);
        }

        var first = new NewtonSolver(Newton).SolveSquare(model, pairing, context);
        var isInfeasibleSystem = first.StopReason == StopReason.Unsupported && model.Kind != ModelKind.Mcp;
        if (first.StopReason != StopReason.Stalled && !isInfeasibleSystem) return first;

        // Minimising the violation may still find a solution, or else the rows that conflict.
        var second = general.RunWithin(model, context, first.Iterations);
        var saysMore = second.StopReason
            is StopReason.Converged or StopReason.Infeasible or StopReason.LocallyInfeasible or StopReason.Cancelled;
        return saysMore || isInfeasibleSystem ? second : first with { Iterations = second.Iterations };
    }

    private static T NotNull<T>(T value) => value ?? throw new ArgumentNullException(nameof(value));
}
