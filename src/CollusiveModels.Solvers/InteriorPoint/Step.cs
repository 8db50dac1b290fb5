namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>A search direction in the variables and the multipliers, with how far it may be followed.</summary>
internal sealed class Step(StandardForm form, Bounds bounds)
{
    /// <summary>τ_min of (8).</summary>
    private const double LeastBoundaryFraction = 0.99;

    public double[] X { get; } = new double[form.VariableCount];

    public double[] Y { get; } = new double[form.RowCount];

    public double[] Z { get; } = new double[bounds.Count];

    /// <summary>The change in the distance to each bound.</summary>
    public double[] Distance { get; } = new double[bounds.Count];

    /// <summary>α_max of (15a): the longest step that keeps x inside its bounds.</summary>
    public double PrimalLimit { get; private set; }

    /// <summary>α_z of (15b): the longest step that keeps z positive.</summary>
    public double DualLimit { get; private set; }

    /// <summary>Derives dz from dx, as below (11), and applies the fraction-to-the-boundary rule.</summary>
    public void Complete(Iterate from, double mu)
    {
        double primal = 1, dual = 1, tau = Math.Max(LeastBoundaryFraction, 1 - mu);
        for (var k = 0; k < Z.Length; k++)
        {
            double distance = from.Distance[k], z = from.Z[k];
            var move = Distance[k] = bounds.Sign[k] * X[bounds.Variable[k]];
            var change = Z[k] = (mu - z * move) / distance - z;
            if (primal * move < -tau * distance) primal = -tau * distance / move;
            if (dual * change < -tau * z) dual = -tau * z / change;
        }
        (PrimalLimit, DualLimit) = (primal, dual);
    }

    /// <summary>Whether the step is lost in the rounding of x (section 3.9).</summary>
    public bool IsTiny(Iterate from)
    {
        for (var j = 0; j < X.Length; j++)
            if (Math.Abs(X[j]) > 10 * Vectors.Epsilon * (1 + Math.Abs(from.X[j]))) return false;
        return true;
    }

    public void CopyFrom(Step other)
    {
        other.X.CopyTo(X, 0);
        other.Y.CopyTo(Y, 0);
        other.Z.CopyTo(Z, 0);
        other.Distance.CopyTo(Distance, 0);
        (PrimalLimit, DualLimit) = (other.PrimalLimit, other.DualLimit);
    }
}
