using System.Globalization;

namespace CollusiveModels.Cli;

/// <summary>Numbers for people to read. Files get full precision instead.</summary>
internal static class Figures
{
    private const string Absent = "-";
    private const int Digits = 6;

    /// <summary>About six significant digits.</summary>
    public static string Format(double? value) => Like([value])(value);

    /// <summary>One format for figures that are compared, so that decimal points line up and rounding noise shows as 0.</summary>
    public static Func<double?, string> Like(IEnumerable<double?> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            if (value is { } number && double.IsFinite(number)) largest = Math.Max(largest, Math.Abs(number));
        }

        if (largest is >= 1e13 or (> 0 and < 1e-4))
            return value => Math.Abs(value ?? largest) < 1e-9 * largest ? "0" : Text(value, "0.00000e+00");
        var decimals = largest == 0 ? 0 : Math.Max(0, Digits - 1 - (int)Math.Floor(Math.Log10(largest)));
        return value => Fixed(value, decimals);
    }

    public static string Fixed(double? value, int decimals)
    {
        var text = Text(value, $"N{decimals}");
        return text.StartsWith("-0", StringComparison.Ordinal) && text.AsSpan().IndexOfAnyInRange('1', '9') < 0
            ? text[1..]
            : text;
    }

    public static string Percent(double? share) =>
        share is { } value && double.IsFinite(value) ? Fixed(100 * value, 1) + "%" : Absent;

    /// <summary>The change from one figure to another, as +12.5%; nothing when the first is too small to compare with.</summary>
    public static string Change(double? from, double? to) =>
        from > 1e-9 * Math.Abs(to ?? 0) ? (to / from - 1 >= 0.0005 ? "+" : "") + Percent(to / from - 1) : Absent;

    /// <summary>The change from one share to another, in percentage points.</summary>
    public static string Points(double? from, double? to) =>
        to - from is { } step && double.IsFinite(step) ? $"{(step >= 0.0005 ? "+" : "")}{Fixed(100 * step, 1)} pp" : Absent;

    /// <summary>A log objective or its bound, to the digit that a gap of 1e-6 needs.</summary>
    public static string Objective(double? value) => Text(value, "F7");

    public static string Gap(double? value) => Text(value, "0.0e+0");

    /// <summary>A label on an axis whose labels lie a step apart, so that all get the same unit and decimals.</summary>
    public static string Tick(double value, double step)
    {
        if (Math.Abs(value) < 1e-9 * step) return "0";
        if (step >= 1e12 || Math.Abs(value) < 1e-5) return Scientific(value);
        var (unit, suffix) = step >= 1e8 ? (1e9, " bn") : step >= 1e5 ? (1e6, " M") : (1, "");
        return Fixed(value / unit, Math.Clamp((int)Math.Ceiling(-Math.Log10(step / unit) - 1e-9), 0, 15)) + suffix;
    }

    public static string Scientific(double? value) => Text(value, "0.####e0");

    /// <summary>A figure that the user gave, as given.</summary>
    public static string Plain(double? value) => Text(value, "G12");

    private static string Text(double? value, string format) =>
        value is { } number && double.IsFinite(number) ? number.ToString(format, CultureInfo.InvariantCulture) : Absent;
}
