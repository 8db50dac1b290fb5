using System.Globalization;
using System.Text;

namespace CollusiveModels.Solvers.Ipopt;

/// <summary>Passes options to Ipopt, each by the call for its type.</summary>
internal static unsafe class IpoptSettings
{
    /// <summary>
    /// How the names of integer options end. Ipopt prints a complaint when it is offered the wrong type, so the first guess
    /// should be right.
    /// </summary>
    private static readonly string[] IntegerEndings =
    [
        "iter", "iters", "level", "trigger", "steps", "resets", "soc", "iter_max", "history", "skipping", "percent",
        "order", "mumps_scaling", "permuting_scaling", "soc_method", "linear_variables", "nemin", "block_size",
    ];

    /// <exception cref="ModelException">Ipopt has no such option, or refuses the value.</exception>
    public static void Apply(IpoptLibrary library, nint problem, string name, string value)
    {
        var culture = CultureInfo.InvariantCulture;
        var isNumber = double.TryParse(value, NumberStyles.Float, culture, out var number) && double.IsFinite(number);
        var isWhole = isNumber && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue;
        var seemsInteger = isWhole && Array.Exists(IntegerEndings, ending => name.EndsWith(ending, StringComparison.Ordinal));
        fixed (byte* key = Encoding.UTF8.GetBytes(name + '\0'), text = Encoding.UTF8.GetBytes(value + '\0'))
        {
            var isTaken = seemsInteger ? library.AddIntegerOption(problem, key, (int)number) != 0
                : !isNumber ? library.AddTextOption(problem, key, text) != 0
                : library.AddNumberOption(problem, key, number) != 0
                    || (isWhole && library.AddIntegerOption(problem, key, (int)number) != 0);
            if (!isTaken)
                throw new ModelException($"Ipopt refused the option {name}={value}. Check both in Ipopt's list of options.");
        }
    }
}
