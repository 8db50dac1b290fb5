using CollusiveModels.Graphs;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Scales each function by its largest derivative at the start (section 3.8). Functions in tiny units are scaled up as well,
/// since any point would pass an absolute test of them.
/// </summary>
internal static class GradientScaling
{
    private const double SmallestSize = 0.1, LargestSize = 100;
    private const double LeastScale = 1e-8, GreatestRowScale = 1e12, GreatestObjectiveScale = 1e10;

    /// <summary>The objective's scale at the problem's current point. The two arrays are workspace.</summary>
    public static double ForObjective(Problem problem, ModelLayout layout, double[] gradient, double[] hessian)
    {
        problem.Gradient(gradient);
        var size = Largest(gradient, layout.Variables);
        if (size >= SmallestSize) return Down(size);

        // Curvature tells tiny units from an ordinary objective that starts near its optimum.
        problem.Hessian(1, new double[problem.ConstraintCount], hessian);
        return Up(Math.Max(size, Largest(hessian, layout.HessianEntries)), GreatestObjectiveScale);
    }

    /// <summary>A row's scale, from the model's Jacobian. A curved row may be flat just here, so it is never raised.</summary>
    public static double ForRow(Model model, ModelLayout layout, int row, double[] jacobian)
    {
        var starts = layout.JacobianRowStarts;
        var size = Largest(jacobian, layout.JacobianEntries.AsSpan(starts[row], starts[row + 1] - starts[row]));
        var isLinear = model.AllConstraints[layout.Rows[row]].Degree <= Degree.Linear;
        return size < SmallestSize && isLinear ? Up(size, GreatestRowScale) : Down(size);
    }

    private static double Down(double size) => size > LargestSize ? Math.Max(LeastScale, LargestSize / size) : 1;

    private static double Up(double size, double greatest) => size > 0 ? Math.Clamp(SmallestSize / size, 1, greatest) : 1;

    private static double Largest(double[] values, ReadOnlySpan<int> indices)
    {
        var largest = 0.0;
        foreach (var index in indices)
            if (index >= 0 && Math.Abs(values[index]) > largest) largest = Math.Abs(values[index]);
        return largest;
    }
}
