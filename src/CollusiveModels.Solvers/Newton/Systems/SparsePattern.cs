using CSparse;
using CSparse.Double;
using CSparse.Ordering;

namespace CollusiveModels.Solvers.Newton;

/// <summary>Where the entries of a square matrix lie, column by column. The diagonal is always there.</summary>
internal sealed class SparsePattern
{
    /// <summary>Merges the given places, which may repeat, and tells in <paramref name="positions"/> where each went.</summary>
    public SparsePattern(int size, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, out int[] positions)
    {
        var ends = new int[size + 1];
        foreach (var column in columns) ends[column + 1]++;
        for (var j = 0; j < size; j++) ends[j + 1] += ends[j];
        var byColumn = new int[columns.Length];
        for (var k = 0; k < columns.Length; k++) byColumn[ends[columns[k]]++] = k;

        Starts = new int[size + 1];
        positions = new int[rows.Length];
        var merged = new List<int>(rows.Length + size);
        var latest = new int[size];
        Array.Fill(latest, -1);
        for (int j = 0, k = 0; j < size; j++)
        {
            latest[j] = merged.Count;
            merged.Add(j);
            for (; k < ends[j]; k++)
            {
                var row = rows[byColumn[k]];
                if (latest[row] < Starts[j])
                {
                    latest[row] = merged.Count;
                    merged.Add(row);
                }
                positions[byColumn[k]] = latest[row];
            }
            Starts[j + 1] = merged.Count;
        }
        Rows = [.. merged];
    }

    public int Size => Starts.Length - 1;

    public int Count => Rows.Length;

    /// <summary>Where each column begins. Its first entry is the diagonal one.</summary>
    public int[] Starts { get; }

    public int[] Rows { get; }

    /// <summary>An elimination order that keeps the fill small: approximate minimum degree on A + Aᵀ.</summary>
    public int[] Order => field ??= Size < 3
        ? [.. Enumerable.Range(0, Size)]
        : AMD.Generate(
            new SparseMatrix(Size, Size, new double[Count], Rows, Starts), ColumnOrdering.MinimumDegreeAtPlusA)[..Size];

    /// <summary>product = A·x.</summary>
    public void Multiply(double[] entries, ReadOnlySpan<double> x, Span<double> product)
    {
        product.Clear();
        for (var j = 0; j < Size; j++)
        {
            if (x[j] == 0) continue;
            for (var k = Starts[j]; k < Starts[j + 1]; k++) product[Rows[k]] += entries[k] * x[j];
        }
    }

    /// <summary>product = Aᵀ·y.</summary>
    public void MultiplyTransposed(double[] entries, ReadOnlySpan<double> y, Span<double> product)
    {
        for (var j = 0; j < Size; j++)
        {
            var sum = 0.0;
            for (var k = Starts[j]; k < Starts[j + 1]; k++) sum += entries[k] * y[Rows[k]];
            product[j] = sum;
        }
    }
}
