namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The problem that the barrier method sees: minimise f(x) subject to c(x) = 0 and lower ≤ x ≤ upper, with lower &lt; upper.
/// Its Lagrangian is f + yᵀc.
/// </summary>
internal abstract class StandardForm
{
    public double[] Lower { get; protected init; } = [];

    public double[] Upper { get; protected init; } = [];

    public int[] JacobianRowStarts { get; protected init; } = [0];

    public int[] JacobianColumns { get; protected init; } = [];

    /// <summary>With <see cref="HessianColumns"/>, one triangle of the Hessian. Repeated entries are summed.</summary>
    public int[] HessianRows { get; protected init; } = [];

    public int[] HessianColumns { get; protected init; } = [];

    public int VariableCount => Lower.Length;

    public int RowCount => JacobianRowStarts.Length - 1;

    /// <summary>Returns f(x) and writes c(x). Undefined values are NaN or infinite, here and in the derivatives.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> x, Span<double> residuals);

    public abstract void Differentiate(ReadOnlySpan<double> x, Span<double> gradient, Span<double> jacobian);

    public abstract void Hessian(ReadOnlySpan<double> x, double objectiveWeight, ReadOnlySpan<double> y, Span<double> values);
}
