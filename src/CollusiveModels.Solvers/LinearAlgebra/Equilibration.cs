namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>Ruiz's symmetric scaling S A S, which brings the largest entry of every row close to one.</summary>
internal sealed class Equilibration(int order, int[] rows, int[] columns)
{
    private const int MaxPasses = 6;
    private const double CloseEnough = 16;

    private readonly double[] largest = new double[order];

    /// <summary>The diagonal of S.</summary>
    public double[] Scale { get; } = new double[order];

    /// <summary>The entries of S A S.</summary>
    public double[] Scaled { get; } = new double[rows.Length];

    public void Apply(ReadOnlySpan<double> values)
    {
        double[] scale = Scale, scaled = Scaled, largest = this.largest;
        int[] rowOf = rows, columnOf = columns;
        for (var i = 0; i < scale.Length; i++) scale[i] = 1;
        for (var pass = 0; ; pass++)
        {
            Array.Clear(largest);
            for (var e = 0; e < scaled.Length; e++)
            {
                int i = rowOf[e], j = columnOf[e];
                var size = Math.Abs(scaled[e] = values[e] * scale[i] * scale[j]);
                largest[i] = double.MaxNative(largest[i], size);
                largest[j] = double.MaxNative(largest[j], size);
            }
            if (pass == MaxPasses || IsBalanced()) return;
            for (var i = 0; i < scale.Length; i++)
                if (largest[i] > 0) scale[i] /= Math.Sqrt(largest[i]);
        }
    }

    private bool IsBalanced()
    {
        foreach (var size in largest)
            if (size is > CloseEnough or (> 0 and < 1 / CloseEnough)) return false;
        return true;
    }
}
