namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Which of a model's variables, rows and derivatives go into its <see cref="ModelForm"/>, and where.</summary>
internal sealed class ModelLayout
{
    /// <param name="model">The model.</param>
    /// <param name="context">Its bounds and tolerances.</param>
    /// <param name="rowValues">The rows at any point within the bounds, to tell whether a row of fixed variables holds.</param>
    public ModelLayout(Model model, SolveContext context, double[] rowValues)
    {
        var problem = model.SharedProblem;
        var place = new int[problem.VariableCount];
        List<int> variables = [], rows = [], slacks = [], starts = [0];
        for (var j = 0; j < place.Length; j++)
        {
            place[j] = HasRoom(context.Lower[j], context.Upper[j]) ? variables.Count : -1;
            if (place[j] >= 0) variables.Add(j);
        }
        VariableCount = variables.Count;

        var capacity = problem.JacobianColumns.Length + rowValues.Length;
        var (columns, entries, count) = (new int[capacity], new int[capacity], 0);
        for (var i = 0; i < rowValues.Length; i++)
        {
            var row = model.AllConstraints[i];
            if (double.IsNegativeInfinity(row.Lower) && double.IsPositiveInfinity(row.Upper)) continue;
            for (var e = problem.JacobianRowStarts[i]; e < problem.JacobianRowStarts[i + 1]; e++)
                if (place[problem.JacobianColumns[e]] is >= 0 and var column) (columns[count], entries[count++]) = (column, e);
            var breach = Math.Max(row.Lower - rowValues[i], rowValues[i] - row.Upper) / Math.Max(1, Math.Abs(rowValues[i]));
            if (count == starts[^1] && breach <= context.Options.FeasibilityTolerance) continue;

            rows.Add(i);
            slacks.Add(HasRoom(row.Lower, row.Upper) ? VariableCount++ : -1);
            if (slacks[^1] >= 0) (columns[count], entries[count++]) = (slacks[^1], -1);
            starts.Add(count);
        }
        (Variables, Rows, Slacks, JacobianRowStarts) = (variables.ToArray(), rows.ToArray(), slacks.ToArray(), starts.ToArray());
        (JacobianColumns, JacobianEntries) = (columns[..count], entries[..count]);
        (HessianRows, HessianColumns, HessianEntries) = PlaceHessian(problem, place);
    }

    /// <summary>The number of variables that stay, and slacks.</summary>
    public int VariableCount { get; }

    public int[] Variables { get; }

    public int[] Rows { get; }

    /// <summary>Each row's slack, or −1 for an equation.</summary>
    public int[] Slacks { get; }

    public int[] JacobianRowStarts { get; }

    public int[] JacobianColumns { get; }

    /// <summary>Where each entry is in the model's Jacobian, or −1 for a slack's.</summary>
    public int[] JacobianEntries { get; }

    public int[] HessianRows { get; }

    public int[] HessianColumns { get; }

    public int[] HessianEntries { get; }

    /// <summary>Whether there are enough numbers between two limits for an interior.</summary>
    private static bool HasRoom(double lower, double upper) => upper - lower > 100 * Vectors.Epsilon * Math.Abs(upper) + 1e-30
        || double.IsPositiveInfinity(upper);

    private static (int[] Rows, int[] Columns, int[] Entries) PlaceHessian(Problem problem, int[] place)
    {
        ReadOnlySpan<int> starts = problem.HessianColumnStarts, modelRows = problem.HessianRows;
        int[] rows = new int[modelRows.Length], columns = new int[modelRows.Length], entries = new int[modelRows.Length];
        var count = 0;
        for (var j = 0; j < place.Length; j++)
        {
            for (var e = starts[j]; e < starts[j + 1] && place[j] >= 0; e++)
            {
                if (place[modelRows[e]] >= 0)
                    (rows[count], columns[count], entries[count++]) = (place[modelRows[e]], place[j], e);
            }
        }
        return count == rows.Length ? (rows, columns, entries) : (rows[..count], columns[..count], entries[..count]);
    }
}
