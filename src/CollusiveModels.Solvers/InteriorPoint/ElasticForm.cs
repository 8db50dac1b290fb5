namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The restoration problem (30): minimise ρ Σ (p + n) + ζ/2 ‖D (x − x_R)‖² subject to c(x) − p + n = 0 and p, n ≥ 0.
/// Its variables are x, then p and n of each row in turn.
/// </summary>
internal sealed class ElasticForm : StandardForm
{
    /// <summary>ρ.</summary>
    public const double Penalty = 1000;

    private readonly StandardForm inner;
    private readonly double[] anchor, weights, jacobian;

    public ElasticForm(StandardForm inner)
    {
        this.inner = inner;
        int n = inner.VariableCount, m = inner.RowCount, curvatures = inner.HessianRows.Length;
        (anchor, weights, jacobian) = (new double[n], new double[n], new double[inner.JacobianColumns.Length]);
        (Lower, Upper) = (new double[n + 2 * m], new double[n + 2 * m]);
        inner.Lower.CopyTo(Lower, 0);
        inner.Upper.CopyTo(Upper, 0);
        for (var j = n; j < Upper.Length; j++) Upper[j] = double.PositiveInfinity;

        (JacobianRowStarts, JacobianColumns) = (new int[m + 1], new int[jacobian.Length + 2 * m]);
        for (var i = 0; i < m; i++)
        {
            int start = inner.JacobianRowStarts[i], end = JacobianRowStarts[i + 1] = inner.JacobianRowStarts[i + 1] + 2 * (i + 1);
            Array.Copy(inner.JacobianColumns, start, JacobianColumns, start + 2 * i, inner.JacobianRowStarts[i + 1] - start);
            (JacobianColumns[end - 2], JacobianColumns[end - 1]) = (n + 2 * i, n + 2 * i + 1);
        }

        (HessianRows, HessianColumns) = (new int[curvatures + n], new int[curvatures + n]);
        inner.HessianRows.CopyTo(HessianRows, 0);
        inner.HessianColumns.CopyTo(HessianColumns, 0);
        for (var j = 0; j < n; j++) HessianRows[curvatures + j] = HessianColumns[curvatures + j] = j;
    }

    /// <summary>ζ.</summary>
    public double Proximity { get; set; }

    /// <summary>Sets x_R, and D = 1 / max(1, |x_R|).</summary>
    public void AnchorAt(double[] x)
    {
        x.CopyTo(anchor, 0);
        for (var j = 0; j < x.Length; j++) weights[j] = 1 / Math.Max(1, x[j] * x[j]);
    }

    /// <summary>Gives p and n the values (33) and (34) that are best for the point's x, and centres their multipliers.</summary>
    public void CentreElastics(Iterate point, double mu)
    {
        inner.Evaluate(point.X.AsSpan(0, anchor.Length), point.Residuals);
        var firstBound = point.Z.Length - 2 * RowCount;
        for (var i = 0; i < RowCount; i++)
        {
            // The smaller of the two, in a form free of cancellation.
            double c = point.Residuals[i], half = mu / (2 * Penalty), size = Math.Abs(c) / 2;
            var smaller = half + half * half / (size + double.Hypot(size, half));
            var p = point.X[anchor.Length + 2 * i] = smaller + Math.Max(c, 0);
            var n = point.X[anchor.Length + 2 * i + 1] = smaller + Math.Max(-c, 0);
            (point.Z[firstBound + 2 * i], point.Z[firstBound + 2 * i + 1]) = (mu / p, mu / n);
        }
    }

    public override double Evaluate(ReadOnlySpan<double> x, Span<double> residuals)
    {
        var n = anchor.Length;

        // The objective plays no part here, but the method has to come back to a point where it is defined.
        if (!double.IsFinite(inner.Evaluate(x[..n], residuals))) return double.NaN;
        for (var i = 0; i < residuals.Length; i++) residuals[i] += x[n + 2 * i + 1] - x[n + 2 * i];
        var distance = 0.0;
        for (var j = 0; j < n; j++) distance += weights[j] * (x[j] - anchor[j]) * (x[j] - anchor[j]);
        return Penalty * Vectors.OneNorm(x[n..]) + Proximity / 2 * distance;
    }

    public override void Differentiate(ReadOnlySpan<double> x, Span<double> gradient, Span<double> jacobian)
    {
        var (n, starts) = (anchor.Length, inner.JacobianRowStarts);
        inner.Differentiate(x[..n], gradient[..n], this.jacobian);
        for (var j = 0; j < n; j++) gradient[j] = Proximity * weights[j] * (x[j] - anchor[j]);
        for (var j = n; j < gradient.Length; j++) gradient[j] = Penalty;
        for (var i = 0; i < RowCount; i++)
        {
            for (var e = starts[i]; e < starts[i + 1]; e++) jacobian[e + 2 * i] = this.jacobian[e];
            jacobian[JacobianRowStarts[i + 1] - 2] = -1;
            jacobian[JacobianRowStarts[i + 1] - 1] = 1;
        }
    }

    public override void Hessian(ReadOnlySpan<double> x, double objectiveWeight, ReadOnlySpan<double> y, Span<double> values)
    {
        var curvatures = inner.HessianRows.Length;
        inner.Hessian(x[..anchor.Length], 0, y, values[..curvatures]);
        for (var j = 0; j < anchor.Length; j++) values[curvatures + j] = objectiveWeight * Proximity * weights[j];
    }
}
