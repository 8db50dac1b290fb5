using System.Globalization;

namespace CollusiveModels.Solvers.Mpec;

/// <summary>Runs the NLP solver within what is left of the caller's limits, and logs a line for each run.</summary>
internal sealed class InnerSolves(Model model, Solver solver, MpecOptions options, SolveContext context)
{
    /// <summary>After the first NLP, failure is routine, and no reason for restarts or a search for conflicts.</summary>
    private readonly Solver routine = solver is InteriorPointSolver { Options: var settings }
        ? new InteriorPointSolver(settings with { MaxRestarts = Math.Min(1, settings.MaxRestarts), FindConflicts = false })
        : solver;

    private bool isFirst = true;

    public int Iterations { get; private set; }

    /// <summary>
    /// Set once nothing more can be solved: a limit was reached, the solver cannot run at all, or the model is unbounded.
    /// </summary>
    public SolverOutcome? Ending { get; private set; }

    /// <summary>A run that did not converge may leave duals so large that any residual looks small beside them.</summary>
    public static double[]? TrustedDuals(Result result) => result.IsSolved ? result.Duals : null;

    /// <summary>An NLP's failure, as the model's own.</summary>
    public SolverOutcome Translate(Result result) => new(result.StopReason, result.Message)
    {
        Point = result.Point?[..model.AllVariables.Count],
        SuspectConstraints =
            [.. result.SuspectConstraints.Select(row => model.AllConstraints.ElementAtOrDefault(row.Index)).OfType<Constraint>()],
        SuspectVariables = [.. result.SuspectVariables.Select(variable => model.AllVariables.ElementAtOrDefault(variable.Index))
            .OfType<Variable>()],
    };

    public Result Solve(SmoothForm form, string step, Result? warmStart = null)
    {
        if (isFirst) context.Log("Step         Weight  Iterations      Objective   Overlap  Stop");
        var left = context.Options.IterationLimit - Iterations;
        var result = (isFirst ? solver : routine).Solve(form.Model, context.Options with
        {
            TimeLimit = context.Remaining,
            IterationLimit = Math.Clamp(left ?? int.MaxValue, 0, options.IterationsPerRound),
            WarmStart = warmStart,
            Logger = null,
        }, context.CancellationToken);
        (Iterations, isFirst) = (Iterations + result.Iterations, false);
        var overlap = result.Point is null ? double.NaN : form.Overlap(result.Point);
        context.Log(string.Create(CultureInfo.InvariantCulture,
            $"{step,-10}  {form.Weight.Value,7:0.0e+00}  {result.Iterations,10}  {result.Objective,13:0.000000e+00}  " +
            $"{overlap,8:0.0e+00}  {result.StopReason}"));

        var reason = result.StopReason;
        var isExhausted = Iterations >= context.Options.IterationLimit ||
            (reason == StopReason.IterationLimit && left <= options.IterationsPerRound);
        if (reason is StopReason.Cancelled or StopReason.TimeLimit or StopReason.Unsupported or StopReason.SolverUnavailable)
            Ending = new SolverOutcome(reason, result.Message);
        else if (reason == StopReason.Unbounded && MeetsModel(result.Point))
            Ending = Translate(result);
        else if (isExhausted)
            Ending = new SolverOutcome(StopReason.IterationLimit, "The iteration limit was reached.");
        return result;
    }

    private bool MeetsModel(double[]? point) =>
        point is not null &&
            new PointCheck(model, point[..model.AllVariables.Count], null, context.Options.FeasibilityTolerance).IsFeasible;
}
