namespace CollusiveModels.Solvers.Newton;

/// <summary>The matrix diag(a) + diag(b)·(J + shift·I), which every linearisation of a complementarity system has.</summary>
internal sealed class NewtonMatrix(SparsePattern pattern)
{
    private readonly LinearSystem system = new(pattern);
    private readonly double[] rowScale = new double[pattern.Size], known = new double[pattern.Size];
    private readonly double[] reduced = new double[pattern.Size];
    private double[] jacobian = [];

    /// <summary>a: each residual's derivative by its own variable.</summary>
    public double[] ByVariable { get; } = new double[pattern.Size];

    /// <summary>b: each residual's derivative by its own function.</summary>
    public double[] ByFunction { get; } = new double[pattern.Size];

    public int DeterminantSign => system.Factors.DeterminantSign();

    public void Factorize(double[] jacobianEntries, double shift)
    {
        jacobian = jacobianEntries;
        var (starts, rows, entries) = (pattern.Starts, pattern.Rows, system.Entries);
        for (var i = 0; i < rowScale.Length; i++) rowScale[i] = 1 / Math.Max(ByVariable[i] + ByFunction[i], 1e-300);
        for (var j = 0; j < rowScale.Length; j++)
        {
            // Where b is zero the step is known at once, so its column moves to the right-hand side and makes no fill.
            var isKnown = ByFunction[j] == 0;
            for (var k = starts[j]; k < starts[j + 1]; k++)
                entries[k] = isKnown ? 0 : rowScale[rows[k]] * ByFunction[rows[k]] * jacobian[k];
            entries[starts[j]] += rowScale[j] * (ByVariable[j] + ByFunction[j] * shift);
        }
        system.Factorize();
    }

    /// <summary>Finds the step that cancels <paramref name="residual"/>, and says whether it does so.</summary>
    public bool Cancel(double[] residual, double[] step)
    {
        for (var i = 0; i < known.Length; i++) known[i] = ByFunction[i] == 0 ? residual[i] * rowScale[i] : 0;
        pattern.Multiply(jacobian, known, reduced);
        for (var i = 0; i < known.Length; i++) reduced[i] = rowScale[i] * (ByFunction[i] * reduced[i] - residual[i]);
        return system.Solve(reduced, step) < 0.5;
    }
}
