namespace CollusiveModels.Cli;

/// <summary>A model's result for a person to read.</summary>
internal static class ResultTables
{
    private const int RowsShown = 50;

    public static void Write(Result result, TextWriter output)
    {
        var model = result.Model;
        var (status, reason) = (ResultJson.Word(result.Status), ResultJson.Word(result.StopReason));
        output.WriteLine(Inert.Text(
            $"{model.Name}: {Count(model.AllVariables.Count, "variable")}, {Count(model.AllConstraints.Count, "row")}, " +
            KindOf(model)));

        // Without a solution, the worth of the last point says little about the model.
        output.WriteLine(Inert.Text(result.IsSolved
            ? $"Status: {status} ({result.SolverName}: {reason})"
            : $"Not solved: {reason} ({result.SolverName}{(result.Point is null ? "" : $"; the last point is {status}")})"));
        output.WriteLine(Inert.Lines(result.Message));
        if (result.Point is not { } point) return;

        if (model.Objective is not null) output.WriteLine($"Objective: {Figures.Plain(result.Objective)}");
        if (result.Bound is { } bound) output.WriteLine($"Proved bound: {Figures.Plain(bound)}");
        output.WriteLine(DescribeResiduals(result));

        var variables = new TextTable("Variables", "name", "lower", "value", "upper") { Note = More(point.Length) };
        foreach (var variable in model.AllVariables.Take(RowsShown))
            variables.Add(variable.Name, Figure(variable.Lower), Figure(point[variable.Index]), Figure(variable.Upper));
        variables.Write(output);
        if (model.AllConstraints.Count == 0) return;

        var bodies = ResultJson.Bodies(result);
        var rows = new TextTable("Rows", "name", "lower", "value", "upper", "dual") { Note = More(bodies.Length) };
        foreach (var row in model.AllConstraints.Take(RowsShown))
        {
            var name = row.Complement is { } paired ? $"{row.Name} complements {paired.Name}" : row.Name;
            rows.Add(name, Figure(row.Lower), Figure(bodies[row.Index]), Figure(row.Upper),
                Figure(result.Duals?[row.Index] ?? double.NaN));
        }

        rows.Write(output);
    }

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private static string KindOf(Model model) => (model.HasIntegers ? "integer " : "") + model.Kind switch
    {
        ModelKind.LinearProgram => "LP",
        ModelKind.NonlinearProgram => "NLP",
        ModelKind.Mcp => "MCP",
        _ => "MPEC",
    };

    private static string DescribeResiduals(Result result)
    {
        var (model, residuals) = (result.Model, result.Residuals);
        return $"Residuals: violation {Figures.Gap(residuals.Violation)}"
            + (model.Kind is ModelKind.Mcp or ModelKind.Mpec ? $", complementarity {Figures.Gap(residuals.Complementarity)}" : "")
            + (model.HasIntegers ? $", integrality {Figures.Gap(residuals.Integrality)}"
                : model.HasObjective ? $", stationarity {Figures.Gap(residuals.Stationarity)}" : "");
    }

    private static string Figure(double value) => double.IsFinite(value) ? Printing.Numbers.Brief(value) : "-";

    private static string? More(int count) => count > RowsShown ? $"and {count - RowsShown} more, which --json prints" : null;
}
