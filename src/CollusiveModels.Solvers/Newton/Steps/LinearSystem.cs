namespace CollusiveModels.Solvers.Newton;

/// <summary>A sparse matrix with its LU factors, solved with iterative refinement.</summary>
internal sealed class LinearSystem(SparsePattern pattern)
{
    private const int MaxRefinements = 3;
    private const double GoodResidual = 1e-12;

    private readonly double[] residual = new double[pattern.Size], correction = new double[pattern.Size];

    public double[] Entries { get; } = new double[pattern.Count];

    public SparseLu Factors { get; } = new(pattern);

    public void Factorize() => Factors.Factorize(Entries);

    /// <summary>Solves A·x = b, and returns ‖b − A·x‖ / ‖b‖, which is large or NaN where there is no solution.</summary>
    public double Solve(double[] b, double[] x)
    {
        Factors.Solve(b, x);
        var size = Math.Max(Vectors.MaxNorm(b), double.Epsilon);
        var error = Residual(b, x) / size;
        for (var round = 0; round < MaxRefinements && error > GoodResidual; round++)
        {
            Factors.Solve(residual, correction);
            for (var i = 0; i < x.Length; i++) correction[i] += x[i];
            var refined = Residual(b, correction) / size;
            if (!(refined < error / 2)) break;
            correction.CopyTo(x, 0);
            error = refined;
        }
        return error;
    }

    private double Residual(double[] b, double[] x)
    {
        pattern.Multiply(Entries, x, residual);
        for (var i = 0; i < b.Length; i++) residual[i] = b[i] - residual[i];
        return Vectors.MaxNorm(residual);
    }
}
