using CollusiveModels.Printing;

namespace CollusiveModels.Solvers.Diagnostics;

/// <summary>Says why a nonlinear solve failed, in the model's own names.</summary>
internal static class Failures
{
    private const int NamesShown = 8;

    /// <summary>A variable runs away if it moved at least this share as far as the one that moved most.</summary>
    private const double RunawayShare = 1e-6;

    public static SolverOutcome Interrupted(StopReason reason) => new(reason, reason switch
    {
        StopReason.Cancelled => "Cancelled.",
        StopReason.TimeLimit => "The time limit was reached. Raise it, or start again from this point.",
        _ => "The iteration limit was reached. Raise it, or start again from this point.",
    });

    public static SolverOutcome Undefined(Model model, double[] point) => new(StopReason.EvaluationError,
        $"The model is undefined: {UndefinedValues.Describe(model, point) ?? "a value overflows"}. "
        + "Give start values, and bounds that keep the variables where it is defined.");

    public static SolverOutcome Unbounded(Model model, double[] point, double[] start)
    {
        double Move(Variable variable) => Math.Abs(point[variable.Index] - start[variable.Index]);
        var moves = model.AllVariables.Where(variable => !(point[variable.Index] > start[variable.Index]
            ? variable.Upper < 1e19 : variable.Lower > -1e19)).OrderByDescending(Move).ToList();
        var runaways = moves.TakeWhile(variable => Move(variable) >= RunawayShare * Move(moves[0])).ToList();
        var names = List([.. runaways.Select(variable => $"{variable.Name} (at {Numbers.Brief(point[variable.Index])})")]);
        var message = runaways.Count == 0 ? "The objective improves without limit, at a pole of one of its terms."
            : $"The model appears unbounded: {names} {(runaways.Count == 1 ? "runs" : "run")} away.";
        return new SolverOutcome(StopReason.Unbounded, $"{message} Look for a missing bound or constraint, or a wrong sign.")
        {
            SuspectVariables = runaways,
        };
    }

    /// <summary>For a minimum of the violation that no elastic solve has explained.</summary>
    public static SolverOutcome LocallyInfeasible(Model model, double[] point, SolveContext context)
    {
        var check = new PointCheck(model, point, null, context.Options.FeasibilityTolerance);
        return check.IsFeasible ? Stalled(model, point, null, context) : new SolverOutcome(StopReason.LocallyInfeasible,
            $"No nearby point is less infeasible, and {check.Fault}. A feasible point may exist elsewhere: " +
            "try other start values.");
    }

    public static SolverOutcome Stalled(Model model, double[] point, double[]? duals, SolveContext context)
    {
        var check = new PointCheck(model, point, duals, context.Options.FeasibilityTolerance);
        var state = !check.IsFeasible ? check.Fault
            : UndefinedValues.Describe(model, point) is { } singularity ? $"it is feasible, but {singularity} is undefined"
            : double.IsNaN(check.Residuals.Stationarity) ? "it is feasible"
            : $"it is feasible, but the first-order conditions are off by {Numbers.Brief(check.Residuals.Stationarity)}";
        return new SolverOutcome(StopReason.Stalled, $"No step from the last point makes progress; {state}. "
            + "Look for kinks (abs, min, max, if) and for units of very different size, or try other start values.");
    }

    /// <summary>"a, b and c", cut short if there are many.</summary>
    public static string List(IReadOnlyList<string> names) => names.Count switch
    {
        <= 1 => string.Concat(names),
        <= NamesShown => $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}",
        _ => $"{string.Join(", ", names.Take(NamesShown - 1))} and {Numbers.Text(names.Count - NamesShown + 1)} more",
    };
}
