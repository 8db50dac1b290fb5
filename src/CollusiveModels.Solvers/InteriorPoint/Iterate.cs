namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>A primal-dual point, with the problem's values and first derivatives there.</summary>
internal sealed class Iterate(StandardForm form, Bounds bounds)
{
    /// <summary>κ_Σ of (16): how far a bound's multiplier may stray from μ / distance.</summary>
    private const double MultiplierSpread = 1e10;

    private double barrierTerms;

    public StandardForm Form => form;

    public Bounds Bounds => bounds;

    public double[] X { get; } = new double[form.VariableCount];

    /// <summary>The rows' multipliers.</summary>
    public double[] Y { get; } = new double[form.RowCount];

    /// <summary>The bounds' multipliers, all positive.</summary>
    public double[] Z { get; } = new double[bounds.Count];

    /// <summary>The distance to each bound, all positive.</summary>
    public double[] Distance { get; } = new double[bounds.Count];

    public double[] Residuals { get; } = new double[form.RowCount];

    public double[] Gradient { get; } = new double[form.VariableCount];

    public double[] Jacobian { get; } = new double[form.JacobianColumns.Length];

    public double Objective { get; private set; }

    /// <summary>θ = ‖c(x)‖₁.</summary>
    public double Infeasibility { get; private set; }

    /// <summary>φ_μ of (3a).</summary>
    public double BarrierObjective(double mu) => Objective + mu * barrierTerms;

    /// <summary>Computes the values at <see cref="X"/>, and returns whether they are all defined.</summary>
    public bool Evaluate()
    {
        barrierTerms = 0;
        for (var k = 0; k < Distance.Length; k++)
        {
            ref var x = ref X[bounds.Variable[k]];
            double sign = bounds.Sign[k], bound = bounds.Value[k];

            // A step that stops just short of a bound can be rounded onto it.
            if (sign * (x - bound) <= 0) x = bound + sign * Vectors.Epsilon * Math.Max(Math.Abs(bound), Vectors.Epsilon);
            Distance[k] = sign * (x - bound);
            barrierTerms += bounds.Damping[k] * Distance[k] - Math.Log(Distance[k]);
        }
        Objective = form.Evaluate(X, Residuals);
        Infeasibility = Vectors.OneNorm(Residuals);
        return double.IsFinite(Objective + Infeasibility + barrierTerms);
    }

    /// <summary>Computes the first derivatives at <see cref="X"/>, and returns whether they are all defined.</summary>
    public bool Differentiate()
    {
        form.Differentiate(X, Gradient, Jacobian);
        return Vectors.AreFinite(Gradient) && Vectors.AreFinite(Jacobian);
    }

    /// <summary>Writes ∇f + Jᵀy.</summary>
    public void ReducedGradient(Span<double> result)
    {
        Gradient.CopyTo(result);
        var (starts, columns, jacobian) = (form.JacobianRowStarts, form.JacobianColumns, Jacobian);
        for (var i = 0; i < Y.Length; i++)
        {
            var y = Y[i];
            for (var e = starts[i]; e < starts[i + 1]; e++) result[columns[e]] += jacobian[e] * y;
        }
    }

    /// <summary>∇φ_μᵀ dx.</summary>
    public double BarrierSlope(double mu, Step step)
    {
        var slope = 0.0;
        for (var k = 0; k < Distance.Length; k++) slope += (bounds.Damping[k] - 1 / Distance[k]) * step.Distance[k];
        return Vectors.Dot(Gradient, step.X) + mu * slope;
    }

    /// <summary>Moves x alone along a step, and returns whether the problem is defined there.</summary>
    public bool MovePrimal(Iterate from, Step step, double length)
    {
        Vectors.Add(from.X, length, step.X, X);
        return Evaluate();
    }

    /// <summary>Moves the multipliers along a step, by (14b) and (14c) with the safeguard (16).</summary>
    public void MoveDual(Iterate from, Step step, double rowLength, double boundLength, double mu)
    {
        Vectors.Add(from.Y, rowLength, step.Y, Y);
        for (var k = 0; k < Z.Length; k++)
        {
            var central = mu / Distance[k];
            var z = from.Z[k] + boundLength * step.Z[k];
            Z[k] = double.MaxNative(double.MinNative(z, central * MultiplierSpread), central / MultiplierSpread);
        }
    }

    public void CopyFrom(Iterate other)
    {
        other.X.CopyTo(X, 0);
        other.Y.CopyTo(Y, 0);
        other.Z.CopyTo(Z, 0);
        other.Distance.CopyTo(Distance, 0);
        other.Residuals.CopyTo(Residuals, 0);
        other.Gradient.CopyTo(Gradient, 0);
        other.Jacobian.CopyTo(Jacobian, 0);
        (Objective, Infeasibility, barrierTerms) = (other.Objective, other.Infeasibility, other.barrierTerms);
    }
}
