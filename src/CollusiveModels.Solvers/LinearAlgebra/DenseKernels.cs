using System.Numerics;
using System.Runtime.CompilerServices;

namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>
/// The inner loops of the factorisation. Vector code is compiled when first called, so short loops stay scalar and a small
/// problem never waits for the compiler.
/// </summary>
internal static unsafe class DenseKernels
{
    /// <summary>The shortest loop that is worth vector instructions.</summary>
    public const int VectorLength = 32;

    private const int TileColumns = 4;

    /// <summary>Rows updated together, so that their packed part of L stays in the second-level cache.</summary>
    private const int TilesPerBand = 24;

    /// <summary>y −= factor · x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(double* y, double factor, double* x, int length)
    {
        if (length >= VectorLength) SubtractVectors(y, factor, x, length);
        else for (var i = 0; i < length; i++) y[i] -= factor * x[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* x, double* y, int length)
    {
        if (length >= VectorLength) return DotVectors(x, y, length);
        var sum = 0.0;
        for (var i = 0; i < length; i++) sum += x[i] * y[i];
        return sum;
    }

    /// <summary>The scratch length that <see cref="SubtractProduct"/> needs, for vectors of up to eight numbers.</summary>
    public static int PackedLength(int depth) => (TilesPerBand * 3 * 8 + TileColumns) * depth;

    /// <summary>
    /// C −= L Wᵀ on the lower triangle, for column-major matrices with <paramref name="order"/> rows and one stride.
    /// Entries above C's diagonal may be overwritten.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractProduct(double* c, double* l, double* w, int order, int depth, nint stride, double* packed)
    {
        var tileRows = 3 * Vector<double>.Count;
        var edge = stackalloc double[tileRows * TileColumns];
        var packedL = packed + TileColumns * depth;
        for (var band = 0; band < order; band += TilesPerBand * tileRows)
        {
            var bandEnd = Math.Min(order, band + TilesPerBand * tileRows);
            for (var i = band; i < bandEnd; i += tileRows)
                Pack(packedL + (i - band) * depth, l + i, Math.Min(tileRows, order - i), tileRows, depth, stride);
            for (var j = 0; j < bandEnd; j += TileColumns)
            {
                var width = Math.Min(TileColumns, order - j);
                Pack(packed, w + j, width, TileColumns, depth, stride);
                for (var i = Math.Max(band, j / tileRows * tileRows); i < bandEnd; i += tileRows)
                {
                    var height = Math.Min(tileRows, order - i);
                    var tile = c + j * stride + i;
                    if (height == tileRows && width == TileColumns)
                    {
                        SubtractTile(tile, stride, packedL + (i - band) * depth, packed, depth);
                        continue;
                    }
                    new Span<double>(edge, tileRows * TileColumns).Clear();
                    SubtractTile(edge, tileRows, packedL + (i - band) * depth, packed, depth);
                    for (var q = 0; q < width; q++)
                        for (var r = 0; r < height; r++) tile[q * stride + r] += edge[q * tileRows + r];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack(double* target, double* source, int rows, int paddedRows, int depth, nint stride)
    {
        for (var p = 0; p < depth; p++, target += paddedRows, source += stride)
        {
            if (rows == paddedRows) Unsafe.CopyBlockUnaligned(target, source, (uint)paddedRows * sizeof(double));
            else for (var r = 0; r < paddedRows; r++) target[r] = r < rows ? source[r] : 0;
        }
    }

    /// <summary>
    /// Three vectors by four columns: twelve accumulators, three loads and one broadcast fill sixteen registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractTile(double* c, nint stride, double* l, double* w, int depth)
    {
        var lanes = Vector<double>.Count;
        Vector<double> a0 = default, a1 = default, a2 = default, b0 = default, b1 = default, b2 = default;
        Vector<double> c0 = default, c1 = default, c2 = default, d0 = default, d1 = default, d2 = default;
        for (var p = 0; p < depth; p++, l += 3 * lanes, w += TileColumns)
        {
            Vector<double> l0 = Vector.Load(l), l1 = Vector.Load(l + lanes), l2 = Vector.Load(l + 2 * lanes);
            var factor = new Vector<double>(w[0]);
            a0 = Vector.MultiplyAddEstimate(l0, factor, a0);
            a1 = Vector.MultiplyAddEstimate(l1, factor, a1);
            a2 = Vector.MultiplyAddEstimate(l2, factor, a2);
            factor = new Vector<double>(w[1]);
            b0 = Vector.MultiplyAddEstimate(l0, factor, b0);
            b1 = Vector.MultiplyAddEstimate(l1, factor, b1);
            b2 = Vector.MultiplyAddEstimate(l2, factor, b2);
            factor = new Vector<double>(w[2]);
            c0 = Vector.MultiplyAddEstimate(l0, factor, c0);
            c1 = Vector.MultiplyAddEstimate(l1, factor, c1);
            c2 = Vector.MultiplyAddEstimate(l2, factor, c2);
            factor = new Vector<double>(w[3]);
            d0 = Vector.MultiplyAddEstimate(l0, factor, d0);
            d1 = Vector.MultiplyAddEstimate(l1, factor, d1);
            d2 = Vector.MultiplyAddEstimate(l2, factor, d2);
        }
        SubtractColumn(c, a0, a1, a2);
        SubtractColumn(c + stride, b0, b1, b2);
        SubtractColumn(c + 2 * stride, c0, c1, c2);
        SubtractColumn(c + 3 * stride, d0, d1, d2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractColumn(double* c, Vector<double> first, Vector<double> second, Vector<double> third)
    {
        var lanes = Vector<double>.Count;
        (Vector.Load(c) - first).Store(c);
        (Vector.Load(c + lanes) - second).Store(c + lanes);
        (Vector.Load(c + 2 * lanes) - third).Store(c + 2 * lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractVectors(double* y, double factor, double* x, int length)
    {
        var negated = new Vector<double>(-factor);
        nint i = 0;
        for (; i <= length - Vector<double>.Count; i += Vector<double>.Count)
            Vector.MultiplyAddEstimate(negated, Vector.Load(x + i), Vector.Load(y + i)).Store(y + i);
        for (; i < length; i++) y[i] -= factor * x[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double DotVectors(double* x, double* y, int length)
    {
        var lanes = Vector<double>.Count;
        Vector<double> even = default, odd = default;
        nint i = 0;
        for (; i <= length - 2 * lanes; i += 2 * lanes)
        {
            even = Vector.MultiplyAddEstimate(Vector.Load(x + i), Vector.Load(y + i), even);
            odd = Vector.MultiplyAddEstimate(Vector.Load(x + i + lanes), Vector.Load(y + i + lanes), odd);
        }
        var sum = Vector.Sum(even + odd);
        for (; i < length; i++) sum += x[i] * y[i];
        return sum;
    }
}
