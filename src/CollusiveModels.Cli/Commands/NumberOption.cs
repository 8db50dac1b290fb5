using System.CommandLine;
using System.Globalization;

namespace CollusiveModels.Cli;

/// <summary>An option that takes one number in a range. "0,5" is refused, where the parser's own rule would read 5.</summary>
internal static class NumberOption
{
    public static Option<double?> Create(
        string name, string helpName, string description, Func<double, bool> holds, string remedy) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = argument =>
            {
                var text = argument.Tokens[^1].Value;
                if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && holds(value))
                    return value;
                argument.AddError($"{name} is \"{text}\". Give {remedy}.");
                return null;
            },
        };
}
