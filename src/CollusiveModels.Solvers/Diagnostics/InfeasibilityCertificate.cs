using CollusiveModels.Graphs;
using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.Diagnostics;

/// <summary>
/// Farkas's argument. Every feasible point has g(x) = Σ weight · (limit − row(x)) ≤ 0. If g is convex it lies above its tangent
/// plane, so a tangent plane that is positive within the variables' bounds proves that no point is feasible.
/// </summary>
internal sealed class InfeasibilityCertificate
{
    /// <summary>A slope that is this small a share of the terms that cancel in it counts as zero, as in LP solvers.</summary>
    private const double Cancelled = 1e-9;

    /// <summary>A bound takes part in the conflict if the slope against it is at least this share of those terms.</summary>
    private const double Pressing = 1e-5;

    public InfeasibilityCertificate(Model model, LeastViolation violation, double tolerance)
    {
        var (problem, x) = (model.SharedProblem, violation.Point);
        double[] rows = new double[problem.ConstraintCount], weights = new double[rows.Length];
        double[] jacobian = new double[problem.JacobianColumns.Length], hessian = new double[problem.HessianRows.Length];
        double[] slope = new double[x.Length], terms = new double[x.Length];
        problem.MoveTo(x);
        problem.Constraints(rows);
        problem.Jacobian(jacobian);

        double least = 0, margin = 0;
        foreach (var (row, weight) in violation.Support)
        {
            weights[row.Index] = -weight;
            least += weight * ((weight > 0 ? row.Lower : row.Upper) - rows[row.Index]);
            margin = Math.Max(margin, tolerance * Math.Abs(weight) * Math.Max(1, Math.Abs(rows[row.Index])));
            for (var e = problem.JacobianRowStarts[row.Index]; e < problem.JacobianRowStarts[row.Index + 1]; e++)
            {
                slope[problem.JacobianColumns[e]] -= weight * jacobian[e];
                terms[problem.JacobianColumns[e]] += Math.Abs(weight * jacobian[e]);
            }
        }

        problem.Hessian(0, weights, hessian);
        var isConvex = Array.TrueForAll(violation.Support, part => part.Row.Degree <= Degree.Quadratic)
            && IsSemidefinite(model, hessian, terms);
        foreach (var variable in model.AllVariables)
        {
            var j = variable.Index;
            var bound = slope[j] > 0 ? variable.Lower : variable.Upper;
            if (Math.Abs(slope[j]) <= Cancelled * terms[j]) continue;
            least += slope[j] * (bound - x[j]);
            if (double.IsFinite(bound) && Math.Abs(slope[j]) > Pressing * terms[j]) Bounds.Add((variable, slope[j] > 0));
        }
        IsProof = isConvex && least > margin;
    }

    public bool IsProof { get; }

    /// <summary>The variables' bounds that the argument leans on.</summary>
    public List<(Variable Variable, bool IsLower)> Bounds { get; } = [];

    /// <summary>
    /// Tests g's constant Hessian by its inertia, and adds each variable's own curvature to the size of its terms.
    /// </summary>
    private static bool IsSemidefinite(Model model, double[] hessian, double[] terms)
    {
        var problem = model.SharedProblem;
        List<int> rows = [], columns = [];
        List<double> values = [];
        for (var j = 0; j < terms.Length; j++)
        {
            for (var e = problem.HessianColumnStarts[j]; e < problem.HessianColumnStarts[j + 1]; e++)
            {
                var i = problem.HessianRows[e];
                if (hessian[e] == 0 || IsFixed(model.AllVariables[i]) || IsFixed(model.AllVariables[j])) continue;
                if (!double.IsFinite(hessian[e])) return false;
                if (i == j) terms[j] += Math.Abs(hessian[e]);
                rows.Add(i);
                columns.Add(j);

                // The margin lets a singular matrix, as of (x − y)², pass in spite of rounding.
                values.Add(i == j ? hessian[e] * (1 + 1e-12) : hessian[e]);
            }
        }
        if (values.Count == 0) return true;
        var tree = new AssemblyTree(terms.Length, [.. rows], [.. columns]);
        return new SymmetricFactorization(tree) { PivotThreshold = 0.1 }.Factorize([.. values]).Positive
            == rows.Union(columns).Count();

        static bool IsFixed(Variable variable) => variable.Lower == variable.Upper;
    }
}
