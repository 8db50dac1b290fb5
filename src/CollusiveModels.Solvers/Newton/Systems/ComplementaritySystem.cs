namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// A square system: for each i, F_i(x) ≥ 0 where x_i is at its lower bound, F_i(x) ≤ 0 at its upper bound, and
/// F_i(x) = 0 between them. An equation must be zero wherever x_i lies; its variable's bounds only confine the search.
/// </summary>
internal abstract class ComplementaritySystem(double[] lower, double[] upper, bool[] isEquation, SparsePattern jacobian)
{
    public int Size => Lower.Length;

    public double[] Lower { get; } = lower;

    public double[] Upper { get; } = upper;

    public bool[] IsEquation { get; } = isEquation;

    /// <summary>The Jacobian's pattern by columns. It includes the whole diagonal.</summary>
    public SparsePattern Jacobian { get; } = jacobian;

    /// <summary>Computes F(x), and says whether all of it is finite.</summary>
    public abstract bool Evaluate(double[] x, double[] values);

    /// <summary>Computes the Jacobian at a point where F is finite. Every entry comes back finite.</summary>
    public abstract void Differentiate(double[] x, double[] entries);

    /// <summary>What the model calls row i.</summary>
    public abstract string NameOf(int i);

    /// <summary>The lower bound that F_i is complementary to.</summary>
    public double PairedLower(int i) => IsEquation[i] ? double.NegativeInfinity : Lower[i];

    /// <summary>The upper bound that F_i is complementary to.</summary>
    public double PairedUpper(int i) => IsEquation[i] ? double.PositiveInfinity : Upper[i];

    public double Project(int i, double x) => Math.Clamp(x, Lower[i], Upper[i]);

    /// <summary>The natural residual mid(x − upper, F, x − lower), which is zero exactly at a solution.</summary>
    public double Residual(int i, double x, double value) => Math.Max(x - PairedUpper(i), Math.Min(value, x - PairedLower(i)));

    /// <summary>Moves x at least <paramref name="margin"/> (relative, and at most a third of the range) off its bounds.</summary>
    public double PushInside(int i, double x, double margin)
    {
        var third = (Upper[i] - Lower[i]) / 3;
        if (double.IsFinite(Lower[i])) x = Math.Max(x, Lower[i] + Math.Min(third, margin * Math.Max(1, Math.Abs(Lower[i]))));
        if (double.IsFinite(Upper[i])) x = Math.Min(x, Upper[i] - Math.Min(third, margin * Math.Max(1, Math.Abs(Upper[i]))));
        return x;
    }
}
