using System.CommandLine;

namespace CollusiveModels.Cli;

/// <summary>An option that takes one of a few words.</summary>
internal static class ChoiceOption
{
    public static Option<string> Create(string name, string description, params string[] choices) => new(name)
    {
        Description = description,
        HelpName = string.Join('|', choices),
        CustomParser = argument =>
        {
            var word = argument.Tokens[^1].Value;
            if (Array.IndexOf(choices, word) < 0)
                argument.AddError($"{name} is \"{word}\". Give one of {string.Join(", ", choices)}.");
            return word;
        },
    };
}
