namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Plain loops over vectors. They are precompiled with the assembly, which generic vector code is not.</summary>
internal static class Vectors
{
    /// <summary>The distance from 1 to the next double.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    /// <summary>The largest absolute value, ignoring NaN.</summary>
    public static double MaxNorm(ReadOnlySpan<double> values)
    {
        var norm = 0.0;
        foreach (var value in values)
            if (Math.Abs(value) > norm) norm = Math.Abs(value);
        return norm;
    }

    public static double OneNorm(ReadOnlySpan<double> values)
    {
        var norm = 0.0;
        foreach (var value in values) norm += Math.Abs(value);
        return norm;
    }

    public static bool AreFinite(ReadOnlySpan<double> values) => double.IsFinite(OneNorm(values));

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++) sum += x[i] * y[i];
        return sum;
    }

    /// <summary>result = x + factor · y. The result may be either operand.</summary>
    public static void Add(ReadOnlySpan<double> x, double factor, ReadOnlySpan<double> y, Span<double> result)
    {
        for (var i = 0; i < result.Length; i++) result[i] = x[i] + factor * y[i];
    }
}
