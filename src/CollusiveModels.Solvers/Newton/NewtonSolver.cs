using System.Runtime.CompilerServices;
using CollusiveModels.Solvers.Newton;

namespace CollusiveModels.Solvers;

/// <summary>
/// A sparse semismooth Newton solver for mixed complementarity problems and square systems of equations. Given an LP or
/// an NLP, it solves the KKT conditions and tests the curvature there. Immutable, so threads may share it.
/// </summary>
public sealed class NewtonSolver : Solver
{
    private const int SaddleEscapes = 6;

    /// <summary>A compiled problem lasts until its model changes shape, and so does the KKT system derived from it.</summary>
    private static readonly ConditionalWeakTable<Problem, KktSystem> KktSystems = [];

    /// <summary>Creates the solver, with the default options unless others are given.</summary>
    public NewtonSolver(NewtonOptions? options = null) => Options = options ?? new NewtonOptions();

    /// <summary>The method's settings.</summary>
    public NewtonOptions Options { get; }

    /// <inheritdoc/>
    public override string Name => "newton";

    /// <inheritdoc/>
    public override SolverFeatures Features => SolverFeatures.Nonlinear | SolverFeatures.Complementarity;

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context)
    {
        if (model.Kind == ModelKind.Mpec)
        {
            return new SolverOutcome(
                StopReason.Unsupported, $"{Name} takes pairs or an objective, but not both. Use MpecSolver.");
        }

        if (model.HasObjective) return Optimize(model, context);

        var pairing = new Pairing(model);
        return pairing.IsSquare ? SolveSquare(model, pairing, context)
            : model.Kind == ModelKind.Mcp ? pairing.Refusal()
            : Optimize(model, context);
    }

    internal SolverOutcome SolveSquare(Model model, Pairing pairing, SolveContext context)
    {
        var outcome = new NewtonSearch(ModelSystem.Of(model, pairing, context.Start), Options, context)
            .Run(point => UndefinedValues.Describe(model, point));
        if (outcome.StopReason != StopReason.Converged) return outcome;

        // The rows that the search left out have yet to be checked.
        var check = new PointCheck(model, [.. outcome.Point!], null, context.Options.FeasibilityTolerance);
        if (check.IsFeasible)
            return model.Kind == ModelKind.Mcp ? outcome : outcome with { Duals = new double[model.AllConstraints.Count] };
        return pairing.UnmatchedRows.Length > 0
            ? pairing.Refusal() with { Point = outcome.Point, Iterations = outcome.Iterations }
            : outcome with { StopReason = StopReason.Stalled, Message = $"The point found is no solution: {check.Fault}." };
    }

    private SolverOutcome Optimize(Model model, SolveContext context)
    {
        var kkt = KktSystems.GetValue(model.SharedProblem, _ => new KktSystem(model));
        kkt.Refresh();
        kkt.StartAt(context.Start, context.DualStart);
        var system = ModelSystem.Of(kkt.Model, new Pairing(kkt.Model), [.. kkt.Model.AllVariables.Select(v => v.Start)],
            model.SharedProblem);
        var search = new NewtonSearch(system, Options, context);

        var first = Recover(search.Run(point => UndefinedValues.Describe(model, point[..model.AllVariables.Count])));
        if (first.StopReason == StopReason.Stalled) return Diagnose(model, context, first);
        var latest = first;
        for (var escapes = 0; latest.IsSaddle && escapes < Math.Min(SaddleEscapes, Options.MaxRestarts); escapes++)
        {
            context.Log("That point fails the second-order test: searching elsewhere");
            latest = Recover(search.RunElsewhere());
        }
        return latest is { StopReason: StopReason.Converged, IsSaddle: false }
            ? latest
            : first with { Iterations = latest.Iterations };

        SolverOutcome Recover(SolverOutcome outcome)
        {
            var (point, duals) = kkt.Recover([.. outcome.Point!]);
            outcome = outcome with { Point = point, Duals = duals, SuspectConstraints = [] };
            return outcome.StopReason != StopReason.Converged || Curvature.IsMinimum(model, point, duals) ? outcome : outcome with
            {
                IsSaddle = true,
                Message = "The point meets the first-order conditions but fails the second-order test, " +
                    "as a saddle or the opposite extremum does. Try another start, or the interior-point solver.",
            };
        }
    }

    /// <summary>
    /// An infeasible or unbounded model has no KKT point, but it takes an optimiser to tell which of the two it is.
    /// </summary>
    private static SolverOutcome Diagnose(Model model, SolveContext context, SolverOutcome stalled)
    {
        context.Log("Asking the interior-point solver whether the model is infeasible or unbounded");
        var verdict = new InteriorPointSolver().RunWithin(model, context, stalled.Iterations);
        return verdict.StopReason switch
        {
            StopReason.Infeasible or StopReason.LocallyInfeasible or StopReason.Unbounded or StopReason.Cancelled => verdict,
            StopReason.Converged => stalled with
            {
                Message = "No solution of the KKT conditions was found from this start. " +
                    "The interior-point solver does solve this model.",
            },
            _ => stalled,
        };
    }
}
