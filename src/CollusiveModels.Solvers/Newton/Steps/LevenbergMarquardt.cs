namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// The step that minimises ‖Φ + H·d‖² + ν²‖d‖², which exists and descends however singular H is. It comes from the
/// augmented system [νI Hᵀ; H −νI], since one dense row would fill HᵀH.
/// </summary>
internal sealed class LevenbergMarquardt
{
    private readonly SparsePattern pattern, augmented;
    private readonly LinearSystem equations;
    private readonly int[] positions;
    private readonly double[] entries, gradient, right, solution;

    public LevenbergMarquardt(SparsePattern pattern)
    {
        this.pattern = pattern;
        var (n, count) = (pattern.Size, pattern.Count);
        var (rows, columns) = (new int[2 * count], new int[2 * count]);
        for (var j = 0; j < n; j++)
        {
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
                (rows[k], columns[k]) = (columns[count + k], rows[count + k]) = (n + pattern.Rows[k], j);
        }
        augmented = new SparsePattern(2 * n, rows, columns, out positions);
        equations = new LinearSystem(augmented);
        (entries, gradient, right, solution) = (new double[count], new double[n], new double[2 * n], new double[2 * n]);
    }

    /// <summary>Computes the step, and returns the slope of ½‖Φ‖² along it.</summary>
    public double Step(ComplementaritySystem system, Iterate point, double[] residual, NewtonMatrix matrix, double damping,
        double[] step)
    {
        var (x, jacobian, n) = (point.X, point.Jacobian, pattern.Size);
        for (var k = 0; k < entries.Length; k++) entries[k] = matrix.ByFunction[pattern.Rows[k]] * jacobian[k];
        for (var j = 0; j < n; j++) entries[pattern.Starts[j]] += matrix.ByVariable[j];
        pattern.MultiplyTransposed(entries, residual, gradient);
        for (var j = 0; j < n; j++)
        {
            // A variable that the gradient presses against a bound stays there, or projection would spoil the descent.
            var reach = 1e-6 * Math.Abs(gradient[j]);
            var isHeld = gradient[j] > 0 ? x[j] - system.Lower[j] <= reach : system.Upper[j] - x[j] <= reach;
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
                equations.Entries[positions[k]] = equations.Entries[positions[entries.Length + k]] = isHeld ? 0 : entries[k];
            (equations.Entries[augmented.Starts[j]], equations.Entries[augmented.Starts[n + j]]) = (damping, -damping);
            right[n + j] = -residual[j];
        }
        equations.Factorize();
        equations.Solve(right, solution);
        solution.AsSpan(0, n).CopyTo(step);
        return Vectors.Dot(gradient, step);
    }
}
