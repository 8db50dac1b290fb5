namespace CollusiveModels.Solvers.Newton;

/// <summary>A point with its function values, and its Jacobian once that is asked for.</summary>
internal sealed class Iterate(ComplementaritySystem system)
{
    private bool isDifferentiated;

    public double[] X { get; } = new double[system.Size];

    public double[] F { get; } = new double[system.Size];

    public double[] Jacobian
    {
        get
        {
            field ??= new double[system.Jacobian.Count];
            if (!isDifferentiated) system.Differentiate(X, field);
            isDifferentiated = true;
            return field;
        }
    }

    /// <summary>Evaluates after a change to <see cref="X"/>, and says whether the functions are defined there.</summary>
    public bool Evaluate()
    {
        isDifferentiated = false;
        return double.IsFinite(Vectors.MaxNorm(X)) && system.Evaluate(X, F);
    }

    /// <summary>Moves to the projection of x onto the bounds.</summary>
    public bool MoveTo(double[] x)
    {
        for (var i = 0; i < x.Length; i++) X[i] = system.Project(i, x[i]);
        return Evaluate();
    }

    /// <summary>
    /// Moves to the projection of from + length·step. Where the functions are undefined there, as at a price of zero,
    /// it tries again with the variables that hit a bound stopped short of it.
    /// </summary>
    public bool MoveAlong(double[] from, double[] step, double length)
    {
        const double ShareOfDistanceKept = 0.1;
        for (var i = 0; i < from.Length; i++) X[i] = system.Project(i, from[i] + length * step[i]);
        if (Evaluate()) return true;
        var isBlocked = false;
        for (var i = 0; i < from.Length; i++)
        {
            if (X[i] == from[i] || (X[i] != system.Lower[i] && X[i] != system.Upper[i])) continue;
            X[i] += ShareOfDistanceKept * (from[i] - X[i]);
            isBlocked = true;
        }
        return isBlocked && Evaluate();
    }

    public void CopyFrom(Iterate other)
    {
        other.X.CopyTo(X, 0);
        other.F.CopyTo(F, 0);
        isDifferentiated = false;
    }
}
