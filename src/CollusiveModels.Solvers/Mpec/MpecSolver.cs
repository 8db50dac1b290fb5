using CollusiveModels.Solvers.Mpec;

namespace CollusiveModels.Solvers;

/// <summary>
/// Solves models with complementarity pairs on any NLP solver: a sequence of relaxed or penalised NLPs, then a polish on
/// the active set, so that the pairs hold exactly. <see cref="Result.MpecStationarity"/> says what was verified.
/// A model without pairs goes to the NLP solver as it is.
/// </summary>
public sealed class MpecSolver : Solver
{
    /// <summary>Creates the solver, on the built-in interior-point solver unless another is given.</summary>
    public MpecSolver(Solver? nlpSolver = null, MpecOptions? options = null) =>
        (NlpSolver, Options) = (nlpSolver ?? new InteriorPointSolver(), options ?? new MpecOptions());

    /// <summary>The solver of each NLP.</summary>
    public Solver NlpSolver { get; }

    /// <summary>The method's settings.</summary>
    public MpecOptions Options { get; }

    /// <inheritdoc/>
    public override string Name => NlpSolver.Name;

    /// <inheritdoc/>
    public override SolverFeatures Features =>
        SolverFeatures.Complementarity | (NlpSolver.Features & (SolverFeatures.Nonlinear | SolverFeatures.Integers));

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context) => model.Kind is ModelKind.Mcp or ModelKind.Mpec
        ? new MpecSearch(model, NlpSolver, Options, context).Run()
        : NlpSolver.RunWithin(model, context);
}
