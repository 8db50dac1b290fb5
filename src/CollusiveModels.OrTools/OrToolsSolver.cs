using CollusiveModels.OrTools.Convexity;
using CollusiveModels.OrTools.Linear;
using CollusiveModels.OrTools.Search;

namespace CollusiveModels.OrTools;

/// <summary>
/// Google OR-Tools: GLOP for linear models, SCIP for integer ones, and outer approximation on those two for nonlinear
/// models that can be proved convex. Any other model is refused. Immutable, so threads may share it.
/// </summary>
/// <param name="options">The settings, or null for the defaults.</param>
public sealed class OrToolsSolver(OrToolsOptions? options = null) : Solver
{
    private const double FarAway = 1e12;

    /// <summary>The settings.</summary>
    public OrToolsOptions Options { get; } = options ?? new OrToolsOptions();

    /// <inheritdoc/>
    public override string Name => "ortools";

    /// <inheritdoc/>
    public override SolverFeatures Features => SolverFeatures.Nonlinear | SolverFeatures.Integers;

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context)
    {
        var lowering = new Lowering(model);
        if (lowering.Refusal is { } refusal) return refusal;
        var program = lowering.Program;
        context.Log(FormattableString.Invariant(
            $"OR-Tools: {program.Columns.Count} columns, {program.Rows.Count} rows, {lowering.Atoms.Count} curves"));
        try
        {
            using var approximation = lowering.Atoms.Count > 0 ? new OuterApproximation(model, lowering, Options, context) : null;
            var outcome = approximation?.Run() ?? SolveLinear(model, program, context);
            context.Log(outcome.Message);
            return outcome;
        }
        catch (TypeInitializationException error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            return new SolverOutcome(StopReason.SolverUnavailable,
                "OR-Tools' native library could not be loaded. It exists for 64-bit Linux, macOS and Windows; " +
                "elsewhere, use the built-in solver.");
        }
    }

    private SolverOutcome SolveLinear(Model model, LinearProgram program, SolveContext context)
    {
        using var engine = model.HasIntegers
            ? Engine.BranchAndBound(program, context, Options.IntegerGap)
            : Engine.Simplex(program, context);
        var answer = engine.Solve(context.Options.IterationLimit);
        var outcome = answer.Reason switch
        {
            StopReason.Converged => new SolverOutcome(StopReason.Converged, "Optimal solution found."),
            StopReason.Infeasible => Diagnosis.Infeasible(model, program, context),
            StopReason.Unbounded =>
                Diagnosis.Unbounded(model, Diagnosis.SolveInBox(program, model.AllVariables.Count, FarAway, context).Values),
            _ => Diagnosis.Stopped(answer.Reason),
        };

        // The duals of an LP let the result verify it. Those of abs, min and max do not, as they have no gradient at a kink.
        var bound = answer.Bound
            ?? (answer.Duals is null || model.IsLinear ? null : program.DualBound(answer.Values!, answer.Duals));
        return outcome with
        {
            Iterations = answer.Iterations,
            Point = answer.Values is null ? null : Incumbent.PointOf(model, answer.Values, rounds: true),
            Duals = answer.Duals?.Take(model.AllConstraints.Count).Select(dual => model.Sign * dual + 0.0).ToArray(),
            Bound = model.HasObjective && Math.Abs(bound ?? double.NaN) < 1e20 ? model.Sign * bound : null,
        };
    }
}
