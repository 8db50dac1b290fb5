namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// φ(a, b) = a + b − √(a² + b² + 2μ) + penalty·a₊b₊, whose zeros with μ = 0 are the complementary pairs. The penalty is
/// that of Chen, Chen and Kanzow; with μ > 0 and no penalty, the zeros are the positive pairs with a·b = μ.
/// </summary>
internal readonly record struct FischerBurmeister(double Penalty, double Smoothing)
{
    /// <summary>φ(x − lower, −φ(upper − x, −F)), with its derivatives by x, F and μ.</summary>
    public (double Value, double ByVariable, double ByFunction, double BySmoothing) Box(
        double x, double value, double lower, double upper)
    {
        var (inner, byVariable, byFunction, bySmoothing) = (value, 0.0, 1.0, 0.0);
        if (double.IsFinite(upper))
        {
            (inner, byVariable, byFunction, bySmoothing) = Pair(upper - x, -value);
            (inner, bySmoothing) = (-inner, -bySmoothing);
        }
        if (!double.IsFinite(lower)) return (inner, byVariable, byFunction, bySmoothing);
        var (outer, byA, byB, byMu) = Pair(x - lower, inner);
        return (outer, byA + byB * byVariable, byB * byFunction, byMu + byB * bySmoothing);
    }

    private (double Value, double ByA, double ByB, double ByMu) Pair(double a, double b)
    {
        var root = Math.Sqrt(a * a + b * b + 2 * Smoothing);
        if (root == 0) return (0, 1 - Math.Sqrt(0.5), 1 - Math.Sqrt(0.5), 0);

        // Each difference is rewritten where it would cancel.
        var value = a + b > 0 ? 2 * (a * b - Smoothing) / (a + b + root) : a + b - root;
        var byA = a > 0 ? (b * b + 2 * Smoothing) / (root * (root + a)) : 1 - a / root;
        var byB = b > 0 ? (a * a + 2 * Smoothing) / (root * (root + b)) : 1 - b / root;
        if (Penalty == 0 || a <= 0 || b <= 0) return (value, byA, byB, -1 / root);
        return (value + Penalty * a * b, byA + Penalty * b, byB + Penalty * a, -1 / root);
    }
}
