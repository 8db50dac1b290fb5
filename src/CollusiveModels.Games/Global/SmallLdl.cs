using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// A symmetric matrix with a few rows to a firm, factored in place as L D Lᵀ with diagonal pivoting. Unlike a library's
/// factorisations it counts negative eigenvalues, and neither allocates nor throws.
/// </summary>
internal sealed class SmallLdl(int order)
{
    private readonly double[] entries = new double[order * order];
    private readonly double[] scales = new double[order];
    private readonly int[] swaps = new int[order];

    /// <summary>An entry of the lower triangle.</summary>
    public ref double this[int row, int column] => ref entries[row * order + column];

    public void Clear() => Array.Clear(entries);

    public void CopyFrom(SmallLdl other) => other.entries.CopyTo(entries, 0);

    /// <summary>Adds weight · v vᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOuterProduct(double weight, ReadOnlySpan<double> vector)
    {
        for (var i = 0; i < order; i++)
        {
            if (vector[i] != 0)
                Dense.AddScaled(entries.AsSpan(i * order, Math.Min(order, (i | 3) + 1)), weight * vector[i], vector);
        }
    }

    /// <summary>Returns the number of negative eigenvalues, or −1 if a pivot is zero or not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Factor()
    {
        for (var i = 0; i < order; i++)
        {
            scales[i] = this[i, i] == 0 ? 1 : 1 / Math.Sqrt(Math.Abs(this[i, i]));
            for (var j = 0; j <= i; j++) this[j, i] = this[i, j] *= scales[i] * scales[j];
        }

        var negatives = 0;
        for (var k = 0; k < order; k++)
        {
            var largest = k;
            for (var i = k + 1; i < order; i++)
            {
                if (Math.Abs(this[i, i]) > Math.Abs(this[largest, largest])) largest = i;
            }

            Swap(k, swaps[k] = largest);
            var pivot = this[k, k];
            if (pivot == 0 || !double.IsFinite(pivot)) return -1;
            if (pivot < 0) negatives++;
            var rest = order - k - 1;
            for (var i = k + 1; i < order; i++)
            {
                Dense.AddScaled(
                    entries.AsSpan(i * order + k + 1, rest), -(this[i, k] /= pivot), entries.AsSpan(k * order + k + 1, rest));
            }
        }

        return negatives;
    }

    /// <summary>Overwrites the right-hand side with the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        for (var i = 0; i < order; i++) vector[i] *= scales[i];
        for (var i = 0; i < order; i++) (vector[i], vector[swaps[i]]) = (vector[swaps[i]], vector[i]);
        for (var i = 0; i < order; i++) vector[i] -= Dense.Dot(entries.AsSpan(i * order, i), vector);
        for (var i = 0; i < order; i++) vector[i] /= this[i, i];
        for (var i = order - 1; i > 0; i--) Dense.AddScaled(vector[..i], -vector[i], entries.AsSpan(i * order, i));
        for (var i = order - 1; i >= 0; i--) (vector[i], vector[swaps[i]]) = (vector[swaps[i]], vector[i]);
        for (var i = 0; i < order; i++) vector[i] *= scales[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Swap(int a, int b)
    {
        if (a == b) return;
        for (var j = 0; j < order; j++) (this[a, j], this[b, j]) = (this[b, j], this[a, j]);
        for (var i = 0; i < order; i++) (this[i, a], this[i, b]) = (this[i, b], this[i, a]);
    }
}
