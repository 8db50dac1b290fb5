namespace CollusiveModels.Games;

/// <summary>A closed range of numbers.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public bool IsEmpty => Lower > Upper;

    public double Width => Upper - Lower;

    public double Middle => (Lower + Upper) / 2;

    /// <summary>The largest absolute value in the range.</summary>
    public double Size => Math.Max(-Lower, Upper);

    public static Interval operator +(Interval range, double shift) => new(range.Lower + shift, range.Upper + shift);

    public static Interval operator -(Interval range, double shift) => new(range.Lower - shift, range.Upper - shift);

    public static Interval Around(double centre, double radius) => new(centre - radius, centre + radius);

    public Interval Intersect(Interval other) => new(Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));

    public Interval Widen(double margin) => new(Lower - margin, Upper + margin);

    public double Clamp(double value) => Math.Min(Math.Max(value, Lower), Upper);
}
