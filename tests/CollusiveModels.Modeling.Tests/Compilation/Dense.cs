namespace CollusiveModels.Tests.Compilation;

/// <summary>A compiled problem's output as plain arrays.</summary>
internal static class Dense
{
    /// <summary>The rows, then the objective.</summary>
    public static double[] Values(Problem problem, double[] point)
    {
        problem.MoveTo(point);
        var rows = new double[problem.ConstraintCount];
        problem.Constraints(rows);
        return [.. rows, problem.Objective()];
    }

    /// <summary>The rows' gradients, then the objective's.</summary>
    public static double[][] Gradients(Problem problem, double[] point)
    {
        problem.MoveTo(point);
        var entries = new double[problem.JacobianColumns.Length];
        problem.Jacobian(entries);
        var dense = Zeros(problem.ConstraintCount + 1, point.Length);
        for (var i = 0; i < problem.ConstraintCount; i++)
        {
            for (var k = problem.JacobianRowStarts[i]; k < problem.JacobianRowStarts[i + 1]; k++)
                dense[i][problem.JacobianColumns[k]] = entries[k];
        }

        problem.Gradient(dense[^1]);
        return dense;
    }

    /// <summary>The weights are the rows', then the objective's.</summary>
    public static double[][] Hessian(Problem problem, double[] point, params double[] weights)
    {
        problem.MoveTo(point);
        var entries = new double[problem.HessianRows.Length];
        problem.Hessian(weights[^1], weights.AsSpan(..^1), entries);
        var dense = Zeros(point.Length, point.Length);
        for (var j = 0; j < point.Length; j++)
        {
            for (var k = problem.HessianColumnStarts[j]; k < problem.HessianColumnStarts[j + 1]; k++)
                dense[problem.HessianRows[k]][j] = dense[j][problem.HessianRows[k]] = entries[k];
        }

        return dense;
    }

    private static double[][] Zeros(int rows, int columns) => [.. Enumerable.Range(0, rows).Select(_ => new double[columns])];
}
