using System.Runtime.CompilerServices;

namespace CollusiveModels.Solvers;

/// <summary>Refuses a setting that is out of range, by its name.</summary>
internal static class OptionCheck
{
    public static double Positive(double value, [CallerMemberName] string name = "") =>
        value > 0 && double.IsFinite(value) ? value : throw Refusal(name, value, "a positive, finite number");

    public static double Fraction(double value, [CallerMemberName] string name = "") =>
        value is > 0 and < 1 ? value : throw Refusal(name, value, "between 0 and 1, exclusive");

    public static int AtLeast(int least, int value, [CallerMemberName] string name = "") =>
        value >= least ? value : throw Refusal(name, value, FormattableString.Invariant($"at least {least}"));

    private static ModelException Refusal(string name, double value, string range) =>
        new(FormattableString.Invariant($"The option {name} is {value}; it must be {range}."));
}
