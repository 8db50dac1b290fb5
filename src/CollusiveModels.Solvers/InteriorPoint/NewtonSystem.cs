namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Computes search directions from the primal-dual equations (13).</summary>
internal sealed class NewtonSystem(StandardForm form, AnalysisCache analyses)
{
    /// <summary>λ_max of section 3.6: larger estimates come from nearly dependent rows, and are dropped.</summary>
    private const double LargestEstimate = 1e3;

    private const double ClearCurvature = 1e-5;

    private readonly KktMatrix matrix = new(form, analyses);
    private readonly InertiaCorrection correction = new(form.RowCount);
    private readonly double[] rightSide = new double[form.VariableCount + form.RowCount];
    private readonly double[] solution = new double[form.VariableCount + form.RowCount];

    /// <summary>δ_w of the last direction: positive where the problem is not strictly convex along its rows.</summary>
    public double Regularization => correction.PrimalShift;

    /// <summary>The Newton direction of the barrier problem. Returns false if no regularisation yields one.</summary>
    public bool Solve(Iterate point, double mu, Step step)
    {
        var bounds = point.Bounds;
        point.ReducedGradient(rightSide);
        for (var k = 0; k < bounds.Count; k++)
            rightSide[bounds.Variable[k]] += bounds.Sign[k] * mu * (bounds.Damping[k] - 1 / point.Distance[k]);
        point.Residuals.CopyTo(rightSide, form.VariableCount);

        correction.Begin(mu);
        matrix.Load(point, sparesLargeVariables: correction.IsPersistent);
        while (true)
        {
            var inertia = matrix.Factorize(correction.PrimalShift, correction.DualShift);
            if (correction.IsRight(inertia) && matrix.Solve(rightSide, solution)) break;
            if (!correction.Raise(inertia)) return false;
        }
        Unpack(point, mu, step);
        return true;
    }

    /// <summary>The direction (26): the last system again, with other residuals for the rows.</summary>
    public void SolveAgain(Iterate point, double mu, double[] residuals, Step step)
    {
        residuals.CopyTo(rightSide, form.VariableCount);
        matrix.SolveAndRefine(rightSide, solution);
        Unpack(point, mu, step);
    }

    /// <summary>Sets y to the least-squares solution (36) of the stationarity condition, or to zero.</summary>
    public void EstimateMultipliers(Iterate point)
    {
        Array.Clear(point.Y);
        Array.Clear(rightSide);
        point.Gradient.CopyTo(rightSide, 0);
        for (var k = 0; k < point.Z.Length; k++) rightSide[point.Bounds.Variable[k]] -= point.Bounds.Sign[k] * point.Z[k];
        if (form.RowCount == 0 || Vectors.MaxNorm(rightSide) == 0) return;

        matrix.LoadJacobian(point);
        if (!correction.IsRight(matrix.Factorize(1, 0))) return;
        var estimate = solution.AsSpan(form.VariableCount);
        if (double.IsFinite(matrix.SolveAndRefine(rightSide, solution)) && Vectors.MaxNorm(estimate) <= LargestEstimate)
            Vectors.Add(point.Y, -1, estimate, point.Y);
    }

    /// <summary>
    /// Whether the Lagrangian clearly curves downwards along the rows and active bounds: a saddle point's mark.
    /// </summary>
    public bool HasNegativeCurvature(Iterate point)
    {
        matrix.Load(point, sparesLargeVariables: false);
        return matrix.Factorize(ClearCurvature, 1e-12).Negative > form.RowCount;
    }

    private void Unpack(Iterate point, double mu, Step step)
    {
        for (var j = 0; j < step.X.Length; j++) step.X[j] = -solution[j];
        for (var i = 0; i < step.Y.Length; i++) step.Y[i] = -solution[step.X.Length + i];
        step.Complete(point, mu);
    }
}
