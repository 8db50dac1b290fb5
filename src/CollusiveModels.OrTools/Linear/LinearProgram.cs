namespace CollusiveModels.OrTools.Linear;

internal readonly record struct Column(double Lower, double Upper, bool IsInteger = false)
{
    public static Column Free => new(double.NegativeInfinity, double.PositiveInfinity);
}

/// <summary>Lower ≤ Form ≤ Upper. Immutable, so that an engine sees a change by a change of reference.</summary>
internal sealed record Row(LinearForm Form, double Lower, double Upper)
{
    public static Row Zero(LinearForm form) => new(form, 0, 0);

    /// <summary>sign·form ≥ 0.</summary>
    public static Row Signed(LinearForm form, int sign) =>
        sign > 0 ? new(form, 0, double.PositiveInfinity) : new(form, double.NegativeInfinity, 0);
}

/// <summary>A minimisation over columns and rows, of which the first are a model's own, at the same indices.</summary>
internal sealed class LinearProgram
{
    public List<Column> Columns { get; } = [];

    public List<Row> Rows { get; } = [];

    public LinearForm Cost { get; set; } = new();

    public int AddColumn(Column column)
    {
        Columns.Add(column);
        return Columns.Count - 1;
    }

    /// <summary>A copy without a cost, whose points are those of this program.</summary>
    public LinearProgram WithoutCost()
    {
        var copy = new LinearProgram();
        copy.Columns.AddRange(Columns);
        copy.Rows.AddRange(Rows);
        return copy;
    }

    /// <summary>
    /// The lower bound that weak duality gives for any duals, so that an inexact solve weakens it and does not falsify it.
    /// A reduced cost that points at a missing bound, which only rounding causes, is charged for twice the column's size.
    /// </summary>
    public double DualBound(double[] values, double[] duals)
    {
        var (bound, reduced) = (Cost.Constant, new double[Columns.Count]);
        foreach (var (column, coefficient) in Cost.Terms) reduced[column] = coefficient;
        for (var i = 0; i < duals.Length; i++)
        {
            var limit = duals[i] > 0 ? Rows[i].Lower : Rows[i].Upper;
            if (duals[i] == 0 || !double.IsFinite(limit)) continue;
            bound += duals[i] * (limit - Rows[i].Form.Constant);
            foreach (var (column, coefficient) in Rows[i].Form.Terms) reduced[column] -= duals[i] * coefficient;
        }
        for (var j = 0; j < reduced.Length; j++)
        {
            var limit = reduced[j] > 0 ? Columns[j].Lower : Columns[j].Upper;
            if (!(Math.Abs(limit) < 1e15)) limit = values[j] - Math.CopySign(2 * Math.Max(1, Math.Abs(values[j])), reduced[j]);
            bound += reduced[j] * limit;
        }
        return bound;
    }
}
