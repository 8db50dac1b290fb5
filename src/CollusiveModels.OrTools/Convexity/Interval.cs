namespace CollusiveModels.OrTools.Convexity;

/// <summary>Limits on the values of an expression.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Interval Nonnegative => new(0, double.PositiveInfinity);

    public bool IsPoint => Lower == Upper;

    /// <summary>+1 if no value is negative, −1 if none is positive, and otherwise 0.</summary>
    public int Sign => Lower >= 0 ? 1 : Upper <= 0 ? -1 : 0;

    /// <summary>The least interval that holds the values; everything if one of them is NaN.</summary>
    public static Interval Around(params ReadOnlySpan<double> values)
    {
        var (lower, upper) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values) (lower, upper) = (Math.Min(lower, value), Math.Max(upper, value));
        return lower <= upper ? new(lower, upper) : All;
    }

    public static Interval operator +(Interval a, Interval b) => Around(a.Lower + b.Lower, a.Upper + b.Upper);

    public static Interval operator -(Interval a) => new(-a.Upper, -a.Lower);

    public static Interval operator *(Interval a, Interval b) =>
        Around(Times(a.Lower, b.Lower), Times(a.Lower, b.Upper), Times(a.Upper, b.Lower), Times(a.Upper, b.Upper));

    public double Clamp(double value) => Math.Clamp(value, Lower, Upper);

    /// <summary>The common part, or all of the other where that would be a point and so pass for a constant.</summary>
    public Interval Within(Interval other) =>
        other.Clamp(Lower) < other.Clamp(Upper) ? new(other.Clamp(Lower), other.Clamp(Upper)) : other;

    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;
}
