using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Search;

/// <summary>Says why a solve failed, in the model's own names.</summary>
internal static class Diagnosis
{
    private const int NamesShown = 8;

    public static SolverOutcome Stopped(StopReason reason) => new(reason, reason switch
    {
        StopReason.Cancelled => "Cancelled.",
        StopReason.TimeLimit => "The time limit was reached.",
        StopReason.IterationLimit => "The iteration limit was reached.",
        StopReason.Stalled =>
            "The tangents no longer close the gap. Bound the variables, rescale the model, or use the built-in solver.",
        _ => "OR-Tools met numerical trouble. Look for coefficients or bounds of very different size.",
    });

    /// <summary>
    /// Lets the model's rows stretch at a price. Those with a dual at the least total stretch conflict with each other.
    /// </summary>
    public static SolverOutcome Infeasible(Model model, LinearProgram program, SolveContext context)
    {
        var elastic = program.WithoutCost();
        for (var i = 0; i < model.AllConstraints.Count; i++)
        {
            var (up, down) =
                (elastic.AddColumn(Column.Free with { Lower = 0 }), elastic.AddColumn(Column.Free with { Lower = 0 }));
            elastic.Rows[i] = elastic.Rows[i] with { Form = LinearForm.Of(up).Add(down, -1).Add(elastic.Rows[i].Form, 1) };
            elastic.Cost.Add(up, 1).Add(down, 1);
        }
        using var engine = Engine.Simplex(elastic, context);
        var answer = engine.Solve();
        var isStretched = answer.Reason == StopReason.Converged && elastic.Cost.ValueAt(answer.Values!) > 0;
        if (answer.Reason == StopReason.Converged && !isStretched)
        {
            return model.HasIntegers
                ? new SolverOutcome(StopReason.Infeasible, "The model is infeasible: no point with whole values meets its rows.")
                : Stopped(StopReason.SolverFailed);
        }

        Constraint[] rows = isStretched ? [.. model.AllConstraints.Where(row => Math.Abs(answer.Duals![row.Index]) > 1e-12)] : [];
        var cause = rows.Length == 0
            ? ""
            : $": within the variables' bounds, no point meets {List([.. rows.Select(row => row.Name)])}";
        return new SolverOutcome(StopReason.Infeasible, $"The model is infeasible{cause}.") { SuspectConstraints = rows };
    }

    /// <param name="model">The model.</param>
    /// <param name="far">A good point in a large box, if there is one.</param>
    public static SolverOutcome Unbounded(Model model, double[]? far)
    {
        var size = far is null ? 0 : model.AllVariables.Select(variable => Math.Abs(far[variable.Index])).DefaultIfEmpty().Max();
        Variable[] runaways = size == 0 ? [] : [.. model.AllVariables.Where(variable =>
            Math.Abs(far![variable.Index]) >= 1e-4 * size &&
                double.IsInfinity(far[variable.Index] > 0 ? variable.Upper : variable.Lower))];
        var cause = runaways.Length == 0 ? "" : $": nothing holds back {List([.. runaways.Select(variable => variable.Name)])}";
        return new SolverOutcome(StopReason.Unbounded,
            $"The model is unbounded{cause}. Look for a missing bound or constraint, or a wrong sign.")
        {
            SuspectVariables = runaways,
        };
    }

    /// <summary>Solves the LP with each missing bound of its first columns put at the radius.</summary>
    public static Answer SolveInBox(LinearProgram program, int columnCount, double radius, SolveContext context)
    {
        var boxed = program.WithoutCost();
        boxed.Cost = program.Cost;
        for (var j = 0; j < columnCount; j++)
        {
            var (lower, upper, _) = boxed.Columns[j];
            var centre = Math.Clamp(0, lower, upper);
            boxed.Columns[j] = new Column(
                double.IsFinite(lower) ? lower : centre - radius, double.IsFinite(upper) ? upper : centre + radius);
        }
        using var engine = Engine.Resolving(boxed, context);
        return engine.Solve();
    }

    private static string List(string[] names) => string.Join(", ", names.Take(NamesShown)) +
        (names.Length > NamesShown ? FormattableString.Invariant($" and {names.Length - NamesShown} more") : "");
}
