using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>Rows aᵀx ≤ b of length 1. Rows 2j and 2j + 1 are the upper and lower bound of column j.</summary>
internal sealed class SparseRows
{
    /// <summary>An equation whose rounding error is larger than this becomes two inequalities that leave room for it.</summary>
    private const double Negligible = 1e-11;

    private (int Column, double Value)[] entries = new (int, double)[1024];
    private Header[] headers = new Header[256];
    private int entryCount, openStart;

    public int Columns { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether the row being written has any entry.</summary>
    public bool HasOpenRow => entryCount > openStart;

    public ReadOnlySpan<(int Column, double Value)> this[int row] => entries.AsSpan(headers[row].Start..headers[row].End);

    public double Limit(int row) => headers[row].Limit;

    /// <summary>How far rounding may have moved an equation. An inequality has this in its limit.</summary>
    public double Error(int row) => headers[row].Error;

    /// <summary>An equation is stored as two opposite rows.</summary>
    public bool IsEquality(int row) => headers[row].IsEquality;

    public Interval Range(int column) => new(-Limit(2 * column + 1), Limit(2 * column));

    public void SetRange(int column, Interval range) =>
        (headers[2 * column].Limit, headers[2 * column + 1].Limit) = (range.Upper, -range.Lower);

    public void Clear() => (Columns, Count, entryCount, openStart) = (0, 0, 0, 0);

    /// <summary>Adds a column with the range [−1, 1].</summary>
    public int AddColumn()
    {
        for (var sign = 1; sign >= -1; sign -= 2)
        {
            AddEntry(Columns, sign);
            Close(new Header { Limit = 1 });
        }

        return Columns++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddEntry(int column, double value)
    {
        if (entryCount == entries.Length) Array.Resize(ref entries, 2 * entryCount);
        entries[entryCount++] = (column, value);
    }

    /// <summary>A row that is not finite is dropped, which only relaxes the program.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow(double limit, double error, bool isEquality)
    {
        var (start, end, length) = (openStart, entryCount, 0.0);
        for (var e = start; e < end; e++) length += entries[e].Value * entries[e].Value;
        length = Math.Sqrt(length);
        if (!double.IsFinite(limit / length) || !double.IsFinite(length))
        {
            entryCount = start;
            return;
        }

        for (var e = start; e < end; e++) entries[e].Value /= length;
        var header = new Header { Limit = (limit + error) / length, IsEquality = isEquality && error < Negligible * length };
        if (header.IsEquality) header = header with { Limit = limit / length, Error = error / length };
        Close(header);
        if (!isEquality) return;
        for (var e = start; e < end; e++) AddEntry(entries[e].Column, -entries[e].Value);
        Close(header with { Limit = header.IsEquality ? -header.Limit : (error - limit) / length });
    }

    /// <summary>products = A · vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Multiply(double[] vector, double[] products)
    {
        for (var j = 0; j < Columns; j++) (products[2 * j], products[2 * j + 1]) = (vector[j], -vector[j]);

        // Half of the simplex method's time is spent here, and every index was checked when its entry was written.
        fixed (double* x = vector)
        fixed ((int Column, double Value)* first = entries)
        {
            for (var row = 2 * Columns; row < Count; row++)
            {
                var sum = 0.0;
                var end = first + headers[row].End;
                for (var entry = first + headers[row].Start; entry < end; entry++) sum += entry->Value * x[entry->Column];
                products[row] = sum;
            }
        }
    }

    /// <summary>vector −= factor · row. Returns the sum of the row's absolute values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SubtractFrom(double[] vector, int row, double factor)
    {
        var size = 0.0;
        foreach (var (column, value) in this[row])
            (vector[column], size) = (vector[column] - factor * value, size + Math.Abs(value));
        return size;
    }

    private void Close(Header header)
    {
        if (Count == headers.Length) Array.Resize(ref headers, 2 * Count);
        headers[Count++] = header with { Start = openStart, End = entryCount };
        openStart = entryCount;
    }

    private record struct Header(int Start, int End, double Limit, double Error, bool IsEquality);
}
