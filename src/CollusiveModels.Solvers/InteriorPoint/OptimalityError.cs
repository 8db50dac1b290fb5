namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The error E_μ of (5). Each residual is first reduced by the rounding error of its own terms, so that a model in large units
/// can meet an absolute tolerance.
/// </summary>
internal sealed class OptimalityError(StandardForm form)
{
    /// <summary>s_max of (6): multipliers that are larger on average scale the dual errors down.</summary>
    private const double UsualMultiplier = 100;

    /// <summary>Without a limit, multipliers that explode for a while would make μ fall far too early.</summary>
    private const double GreatestScale = 100;

    private const double Rounding = 4 * Vectors.Epsilon;

    private readonly double[] stationarity = new double[form.VariableCount], terms = new double[form.VariableCount];
    private double dualScale, boundScale;

    /// <summary>‖c‖∞.</summary>
    public double Primal { get; private set; }

    /// <summary>The largest residual of a row, as a share of the row's terms.</summary>
    public double RelativePrimal { get; private set; }

    /// <summary>‖∇f + Jᵀy − z‖∞.</summary>
    public double Dual { get; private set; }

    public void Measure(Iterate point)
    {
        var (starts, columns, bounds) = (form.JacobianRowStarts, form.JacobianColumns, point.Bounds);
        var (stationarity, terms, jacobian, x) = (this.stationarity, this.terms, point.Jacobian, point.X);
        for (var j = 0; j < terms.Length; j++) terms[j] = Math.Abs(stationarity[j] = point.Gradient[j]);
        double primal = 0, relativePrimal = 0, dual = 0;
        for (var i = 0; i < point.Y.Length; i++)
        {
            double y = point.Y[i], rowTerms = 0;
            for (var e = starts[i]; e < starts[i + 1]; e++)
            {
                var j = columns[e];
                stationarity[j] += jacobian[e] * y;
                terms[j] += Math.Abs(jacobian[e] * y);
                rowTerms += Math.Abs(jacobian[e] * x[j]);
            }
            primal = double.MaxNative(primal, Math.Abs(point.Residuals[i]) - Rounding * rowTerms);
            relativePrimal = double.MaxNative(relativePrimal, Math.Abs(point.Residuals[i]) / (1 + rowTerms));
        }
        for (var k = 0; k < bounds.Count; k++) stationarity[bounds.Variable[k]] -= bounds.Sign[k] * point.Z[k];
        for (var j = 0; j < terms.Length; j++) dual = double.MaxNative(dual, Math.Abs(stationarity[j]) - Rounding * terms[j]);
        (Primal, RelativePrimal, Dual) = (primal, relativePrimal, dual);

        var boundSum = Vectors.OneNorm(point.Z);
        boundScale = ScaleFor(boundSum, bounds.Count);
        dualScale = ScaleFor(boundSum + Vectors.OneNorm(point.Y), bounds.Count + point.Y.Length);
    }

    /// <summary>E_μ at the point last measured. E_0 is the error of the problem itself.</summary>
    public double Total(Iterate point, double mu) =>
        Math.Max(Primal, Math.Max(Dual / dualScale, Complementarity(point, mu) / boundScale));

    /// <summary>
    /// To first order, how much the objective could still gain at the point last measured: by closing the distances to the
    /// bounds, or by doubling a large variable. The second part tells a slowly falling −log x from an optimum.
    /// </summary>
    public double Gap(Iterate point)
    {
        double gap = 0, drift = 0;
        for (var k = 0; k < point.Z.Length; k++)
            gap += Math.Max(0, point.Distance[k] - Rounding * Math.Abs(point.Bounds.Value[k])) * point.Z[k];
        for (var j = 0; j < terms.Length; j++)
            drift = Math.Max(drift, (Math.Abs(stationarity[j]) - Rounding * terms[j]) * Math.Abs(point.X[j]));
        return gap + drift;
    }

    private static double ScaleFor(double sum, int count) =>
        Math.Clamp(sum / Math.Max(1, count) / UsualMultiplier, 1, GreatestScale);

    /// <summary>The largest gap between μ and the product of a bound's distance and multiplier.</summary>
    private static double Complementarity(Iterate point, double mu)
    {
        var (error, values) = (0.0, point.Bounds.Value);
        for (var k = 0; k < values.Length; k++)
        {
            var z = point.Z[k];
            error = double.MaxNative(error, Math.Abs(point.Distance[k] * z - mu) - Rounding * Math.Abs(values[k]) * z);
        }
        return error;
    }

    /// <summary>The one-norm of the primal-dual equations (4). It spoils <see cref="Gap"/> until the next measurement.</summary>
    public double SystemNorm(Iterate point, double mu)
    {
        point.ReducedGradient(stationarity);
        var norm = point.Infeasibility;
        for (var k = 0; k < point.Z.Length; k++)
        {
            stationarity[point.Bounds.Variable[k]] -= point.Bounds.Sign[k] * point.Z[k];
            norm += Math.Abs(point.Distance[k] * point.Z[k] - mu);
        }
        return norm + Vectors.OneNorm(stationarity);
    }
}
