using System.Runtime.InteropServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// The lower triangle of ∇²L = Σ over steps φ(a, b) of adjoint × (φ_aa ∇a∇aᵀ + φ_ab (∇a∇bᵀ + ∇b∇aᵀ) + φ_bb ∇b∇bᵀ).
/// It is summed a column at a time, so memory follows the gradients' lengths and not their products.
/// </summary>
internal sealed class HessianProgram
{
    private readonly Gradients gradients;
    private readonly ChainProgram weights;
    private readonly int[] stripStarts;
    private readonly Strip[] strips;
    private readonly double[] column;

    public HessianProgram(Tape tape, Schedule schedule, Gradients gradients)
    {
        this.gradients = gradients;
        FirstWeightSlot = schedule.Allocate(tape.OutputCount);
        weights = new ChainProgram(schedule);
        var adjoints = Adjoints.Of(tape, schedule, FirstWeightSlot, weights);
        List<Strip> unsorted = [];
        for (var step = tape.VariableCount; step < tape.FirstOutput; step++)
        {
            if (adjoints[step].IsZero) continue;
            if (tape.Steps[step].Operation == Operation.Log)
            {
                // −∇a∇aᵀ/a² is minus the square of the logarithm's own gradient, which cannot underflow as 1/a² does.
                AddOuterProduct(unsorted, adjoints[step] with { Scale = -adjoints[step].Scale }, step, step);
                continue;
            }

            var (a, b) = (tape.Steps[step].A, tape.Steps[step].B);
            var (aa, ab, bb) = schedule.Curvature(step);
            if (!aa.IsZero) AddOuterProduct(unsorted, weights.Multiply(adjoints[step], aa, ZeroWins.Left), a, a);
            if (!bb.IsZero) AddOuterProduct(unsorted, weights.Multiply(adjoints[step], bb, ZeroWins.Left), b, b);
            if (ab.IsZero) continue;
            var weight = weights.Multiply(adjoints[step], ab, ZeroWins.Left);
            AddOuterProduct(unsorted, weight, a, b);
            AddOuterProduct(unsorted, weight, b, a);
        }

        column = new double[tape.VariableCount];
        (stripStarts, strips) = SortByColumn(CollectionsMarshal.AsSpan(unsorted), tape.VariableCount);
        (ColumnStarts, Rows) = FindPattern();
    }

    /// <summary>Where the rows' multipliers go, followed by the objective's weight.</summary>
    public int FirstWeightSlot { get; }

    public int[] ColumnStarts { get; }

    public int[] Rows { get; }

    public unsafe void Run(double* work, Span<double> values)
    {
        weights.Run(work);
        fixed (Entry* entries = gradients.Entries)
        fixed (Strip* allStrips = strips)
        fixed (double* sums = column, output = values)
        fixed (int* rows = Rows, columnStarts = ColumnStarts, starts = stripStarts)
        {
            for (int j = 0, count = column.Length; j < count; j++)
            {
                for (Strip* strip = allStrips + starts[j], last = allStrips + starts[j + 1]; strip < last; strip++)
                {
                    var factor = work[strip->WeightSlot];
                    if (factor == 0 || work[strip->Slot] == 0) continue;
                    factor *= strip->Scale * work[strip->Slot];
                    for (Entry* entry = entries + strip->Start, end = entries + strip->End; entry < end; entry++)
                        sums[entry->Variable] += factor * entry->Scale * work[entry->Slot];
                }

                for (int k = columnStarts[j], end = columnStarts[j + 1]; k < end; k++)
                {
                    output[k] = sums[rows[k]];
                    sums[rows[k]] = 0;
                }
            }
        }
    }

    /// <summary>Adds the part of weight × ∇down ∇acrossᵀ that lies on or below the diagonal.</summary>
    private void AddOuterProduct(List<Strip> all, Factor weight, int across, int down)
    {
        var entries = gradients.Entries;
        var (start, end) = (gradients.Start(down), gradients.Start(down + 1));
        foreach (var entry in gradients.Of(across))
        {
            while (start < end && entries[start].Variable < entry.Variable) start++;
            if (start == end) return;
            all.Add(new Strip(weight.Scale * entry.Scale, entry.Variable, weight.Slot, entry.Slot, start, end));
        }
    }

    private static (int[] Starts, Strip[] Sorted) SortByColumn(ReadOnlySpan<Strip> all, int columnCount)
    {
        var starts = new int[columnCount + 2];
        foreach (var strip in all) starts[strip.Column + 2]++;
        for (var j = 2; j < starts.Length; j++) starts[j] += starts[j - 1];
        var sorted = new Strip[all.Length];
        foreach (var strip in all) sorted[starts[strip.Column + 1]++] = strip;
        return (starts, sorted);
    }

    private (int[] Starts, int[] Rows) FindPattern()
    {
        var entries = gradients.Entries;
        var starts = new int[column.Length + 1];
        var lastSeenIn = new int[column.Length];
        Array.Fill(lastSeenIn, -1);
        List<int> rows = [];
        for (var j = 0; j < column.Length; j++)
        {
            foreach (var strip in strips.AsSpan(stripStarts[j]..stripStarts[j + 1]))
            {
                foreach (var entry in entries[strip.Start..strip.End])
                {
                    if (lastSeenIn[entry.Variable] != j) rows.Add(entry.Variable);
                    lastSeenIn[entry.Variable] = j;
                }
            }

            CollectionsMarshal.AsSpan(rows)[starts[j]..].Sort();
            starts[j + 1] = rows.Count;
        }

        return (starts, rows.ToArray());
    }

    /// <summary>
    /// One outer product's share of one column: scale × weight × the column's entry × a range of gradient entries.
    /// </summary>
    private readonly record struct Strip(double Scale, int Column, int WeightSlot, int Slot, int Start, int End);
}
