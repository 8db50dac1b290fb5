using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.Newton;

/// <summary>The second-order test that tells a minimum from the saddles and maxima, which solve the KKT system too.</summary>
internal static class Curvature
{
    private const double Binding = 1e-9, Flat = 1e-8, Regularization = 1e-10;

    public static bool IsMinimum(Model model, double[] point, double[] duals) =>
        model.IsLinear || !model.HasObjective || (IsUpward(model, point, duals) && !HasBetterNeighbour(model, point));

    /// <summary>
    /// Where the Hessian is flat, as for x·y·z at the origin, only a look at the points nearby can expose a saddle.
    /// </summary>
    private static bool HasBetterNeighbour(Model model, double[] point)
    {
        const int Probes = 12;
        const double Radius = 1e-3, Noticeable = 1e-11;
        var (problem, random) = (model.SharedProblem, new Random(0));
        var (probe, bodies) = (new double[point.Length], new double[problem.ConstraintCount]);
        problem.MoveTo(point);
        var threshold = model.Sign * problem.Objective() - Noticeable * Math.Max(1, Math.Abs(problem.Objective()));
        for (var count = 0; count < Probes; count++)
        {
            foreach (var variable in model.AllVariables)
            {
                var (x, direction) = (point[variable.Index], random.Next(2) * 2 - 1);
                var move = Radius * (1 + Math.Abs(x)) * (0.5 + 0.5 * random.NextDouble()) * direction;
                if (count % 2 == 0 && (x + move < variable.Lower || x + move > variable.Upper)) move = -move;
                probe[variable.Index] = Math.Clamp(x + move, variable.Lower, variable.Upper);
            }
            problem.MoveTo(probe);
            problem.Constraints(bodies);
            if (model.Sign * problem.Objective() < threshold &&
                model.AllConstraints.All(row => row.Lower <= bodies[row.Index] && bodies[row.Index] <= row.Upper))
            {
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Whether the Lagrangian's Hessian H has no negative curvature along the constraints A that bind with a nonzero
    /// multiplier. It has none exactly if [H + δI, Aᵀ; A, −εI] has one negative eigenvalue for each row of A.
    /// </summary>
    private static bool IsUpward(Model model, double[] point, double[] duals)
    {
        var problem = model.SharedProblem;
        problem.MoveTo(point);
        var (hessian, jacobian) = (new double[problem.HessianRows.Length], new double[problem.JacobianColumns.Length]);
        problem.Hessian(model.Sign, Array.ConvertAll(duals, dual => -model.Sign * dual), hessian);
        problem.Jacobian(jacobian);
        var isMoving = MovingVariables(model, point, duals, jacobian);

        List<(int Row, int Column, double Value)> entries = [];
        for (var j = 0; j < point.Length; j++)
        {
            for (var k = problem.HessianColumnStarts[j]; k < problem.HessianColumnStarts[j + 1]; k++)
                if (isMoving[j] && isMoving[problem.HessianRows[k]]) entries.Add((problem.HessianRows[k], j, hessian[k]));
        }
        var size = entries.Select(entry => Math.Abs(entry.Value)).DefaultIfEmpty().Max();
        if (size == 0 || !double.IsFinite(size)) return size == 0;
        entries = entries.ConvertAll(entry => entry with { Value = entry.Value / size });
        for (var j = 0; j < point.Length; j++) entries.Add((j, j, isMoving[j] ? Flat : 1));

        var order = point.Length;
        foreach (var row in model.AllConstraints)
        {
            var (first, end) = (problem.JacobianRowStarts[row.Index], problem.JacobianRowStarts[row.Index + 1]);
            var norm = 0.0;
            for (var k = first; k < end; k++)
                norm = Math.Max(norm, isMoving[problem.JacobianColumns[k]] ? Math.Abs(jacobian[k]) : 0);
            if (!(norm > 0 && double.IsFinite(norm)) || (row.Lower < row.Upper && Math.Abs(duals[row.Index]) * norm <= Binding))
                continue;
            for (var k = first; k < end; k++)
                if (isMoving[problem.JacobianColumns[k]]) entries.Add((order, problem.JacobianColumns[k], jacobian[k] / norm));
            entries.Add((order, order++, -Regularization));
        }

        var factors = new SymmetricFactorization(
            new AssemblyTree(order, [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Column)]))
        {
            PivotThreshold = 1e-4,
        };
        return factors.Factorize([.. entries.Select(entry => entry.Value)]).Negative <= order - point.Length;
    }

    /// <summary>The variables that no bound holds with a nonzero multiplier.</summary>
    private static bool[] MovingVariables(Model model, double[] point, double[] duals, double[] jacobian)
    {
        var (problem, reduced) = (model.SharedProblem, new double[point.Length]);
        problem.Gradient(reduced);
        for (var i = 0; i < duals.Length; i++)
        {
            for (var k = problem.JacobianRowStarts[i]; k < problem.JacobianRowStarts[i + 1] && duals[i] != 0; k++)
                reduced[problem.JacobianColumns[k]] -= duals[i] * jacobian[k];
        }
        return [.. model.AllVariables.Select(variable => variable.Lower < variable.Upper &&
            Math.Abs(reduced[variable.Index]) <= Math.Max(Binding,
                Math.Min(point[variable.Index] - variable.Lower, variable.Upper - point[variable.Index])))];
    }
}
