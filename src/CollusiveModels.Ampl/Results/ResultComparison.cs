using System.Globalization;
using CollusiveModels.Printing;

namespace CollusiveModels.Ampl;

/// <summary>Results of one model side by side, from whatever solver or file each came.</summary>
public sealed class ResultComparison
{
    private const int VariablesShown = 40;

    /// <summary>Compares results. The first is the one that the others are measured from.</summary>
    /// <exception cref="ModelException">There is none, or they are of different models.</exception>
    public ResultComparison(params IEnumerable<Result> results)
    {
        ArgumentNullException.ThrowIfNull(results);
        Results = [.. results];
        if (Results.Count == 0) throw new ModelException("There is nothing to compare. Give at least one result.");
        foreach (var result in Results) CheckModel(result);
    }

    /// <summary>The results, in the order given.</summary>
    public IReadOnlyList<Result> Results { get; }

    private Model Model => Results[0].Model;

    /// <summary>The largest difference in any variable between this result and the first; NaN if either has no point.</summary>
    public double Distance(Result result)
    {
        CheckModel(result);
        return (Results[0].Point, result.Point) is ({ } first, { } other)
            ? first.Zip(other, (a, b) => Math.Abs(a - b)).Aggregate(0.0, Math.Max) : double.NaN;
    }

    /// <summary>
    /// A table with a column for each result: its verdict and residuals, then the value of each expression given.
    /// </summary>
    public string ToTable(IEnumerable<Expression> expressions)
    {
        ArgumentNullException.ThrowIfNull(expressions);
        List<string[]> rows =
        [
            Row("", result => result.SolverName),
            Row("status", result => result.Status.ToString()),
            Row("stopped", result => result.StopReason.ToString()),
            .. Model.HasObjective ? [Row("objective", result => Figure(result.Objective, "g10"))] : Array.Empty<string[]>(),
            Row("violation", result => Figure(Math.Max(result.Residuals.Violation, result.Residuals.Complementarity), "g2")),
            Row("distance", result => Figure(Distance(result), "g2")),
            .. expressions.Select(expression =>
                Row(expression.Brief(), result => result.Point is null ? "-" : Numbers.Brief(result[expression]))),
        ];
        int[] widths = [.. Enumerable.Range(0, Results.Count + 1).Select(column => rows.Max(row => row[column].Length))];
        return string.Join('\n', rows.Select(row =>
            string.Concat(
                row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column] + 3)))));
    }

    /// <summary>The table of all variables, or of a large model the 40 in which the results differ most.</summary>
    public override string ToString()
    {
        var points = Results.Select(result => result.Point).OfType<double[]>().ToList();
        var variables = Model.AllVariables.Where(variable => points.TrueForAll(point => variable.Index < point.Length)).ToList();
        double Spread(Variable variable) =>
            points.Count == 0 ? 0 : points.Max(point => Math.Abs(point[variable.Index] - points[0][variable.Index]));
        var table = ToTable(variables.OrderByDescending(Spread).Take(VariablesShown).OrderBy(variable => variable.Index));
        return variables.Count <= VariablesShown ? table
            : $"{table}\nand {variables.Count - VariablesShown} variables that differ less";
    }

    private static string Figure(double value, string format) =>
        double.IsNaN(value) ? "-" : (value + 0.0).ToString(format, CultureInfo.InvariantCulture);

    private string[] Row(string label, Func<Result, string> cell) =>
        [.. Results.Select(cell).Prepend(label)
            .Select(text => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)))];

    private void CheckModel(Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Model != Model)
        {
            throw new ModelException(
                $"A result of model \"{result.Model.Name}\" cannot be compared with one of another model, \"{Model.Name}\".");
        }
    }
}
