namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>The finite bounds of a problem as one list. Bound k asks for Sign[k] · (x[Variable[k]] − Value[k]) ≥ 0.</summary>
internal sealed class Bounds
{
    /// <summary>κ_d of section 3.7: a linear term that stops the barrier from pushing a one-sided variable to infinity.</summary>
    private const double OneSidedDamping = 1e-5;

    public Bounds(double[] lower, double[] upper)
    {
        var count = 0;
        for (var j = 0; j < lower.Length; j++) count += (double.IsFinite(lower[j]) ? 1 : 0) + (double.IsFinite(upper[j]) ? 1 : 0);
        (Variable, Value, Sign, Damping) = (new int[count], new double[count], new double[count], new double[count]);
        for (var j = 0; j < lower.Length; j++)
        {
            Add(j, lower[j], 1, upper[j]);
            Add(j, upper[j], -1, lower[j]);
        }
    }

    public int Count { get; private set; }

    public int[] Variable { get; }

    public double[] Value { get; }

    public double[] Sign { get; }

    public double[] Damping { get; }

    private void Add(int variable, double value, double sign, double opposite)
    {
        if (!double.IsFinite(value)) return;
        (Variable[Count], Value[Count], Sign[Count]) = (variable, value, sign);
        Damping[Count++] = double.IsFinite(opposite) ? 0 : OneSidedDamping;
    }
}
