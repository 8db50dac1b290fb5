using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Convexity;

/// <summary>A sum of products of linear forms, which an LDLᵀ factorisation turns into a sum of squares if it is convex.</summary>
internal sealed class QuadraticForm
{
    /// <summary>What cancellation may leave of an entry, relative to the terms that made its diagonals.</summary>
    private const double Rounding = 1e-13;

    private readonly Dictionary<int, Dictionary<int, double>> matrix = [];
    private readonly Dictionary<int, double> sizes = [];

    public LinearForm LinearPart { get; } = new();

    public void AddProduct(double factor, LinearForm a, LinearForm b)
    {
        foreach (var (i, ofA) in a.Terms)
        {
            foreach (var (j, ofB) in b.Terms)
            {
                Add(i, j, factor * ofA * ofB / 2);
                Add(j, i, factor * ofA * ofB / 2);
                if (i == j) sizes[i] = sizes.GetValueOrDefault(i) + Math.Abs(factor * ofA * ofB);
            }
        }
        LinearPart.Add(a, factor * b.Constant).Add(b, factor * a.Constant).Constant -= factor * a.Constant * b.Constant;
    }

    /// <summary>
    /// The quadratic part as Σ weight·form² with positive weights; null if it is not positive semidefinite. It uses up the
    /// form.
    /// </summary>
    public List<(double Weight, LinearForm Form)>? ToSquares()
    {
        List<(double, LinearForm)> squares = [];

        // Large pivots go first, for stability, and among them the sparse rows, to limit the fill.
        foreach (var threshold in (ReadOnlySpan<double>)[1e-2, 1e-5, 1e-9, Rounding])
        {
            foreach (var i in matrix.Keys.OrderBy(i => matrix[i].Count).ToArray())
            {
                var pivot = matrix[i].GetValueOrDefault(i);
                if (pivot > threshold * sizes.GetValueOrDefault(i)) squares.Add((pivot, Eliminate(i, pivot)));
            }
        }
        var isUsedUp = matrix.All(row => row.Value.All(entry =>
            Math.Abs(entry.Value)
                <= Rounding * Math.Sqrt(sizes.GetValueOrDefault(row.Key) * sizes.GetValueOrDefault(entry.Key))));
        return isUsedUp ? squares : null;
    }

    private LinearForm Eliminate(int i, double pivot)
    {
        matrix.Remove(i, out var row);
        row!.Remove(i);
        var form = LinearForm.Of(i);
        foreach (var (j, entry) in row)
        {
            form.Add(j, entry / pivot);
            matrix[j].Remove(i);
            foreach (var (k, other) in row) Add(j, k, -entry * other / pivot);
        }
        return form;
    }

    private void Add(int i, int j, double value)
    {
        if (!matrix.TryGetValue(i, out var row)) matrix[i] = row = [];
        row[j] = row.GetValueOrDefault(j) + value;
    }
}
