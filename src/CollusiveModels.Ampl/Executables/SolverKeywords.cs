namespace CollusiveModels.Ampl;

/// <summary>A solver's own options, as the AMPL protocol passes them.</summary>
internal static class SolverKeywords
{
    /// <summary>The options in the order of their names, once none is found that a solver would read as something else.</summary>
    public static List<KeyValuePair<string, string>> Checked(IReadOnlyDictionary<string, string> options)
    {
        foreach (var (name, value) in options)
        {
            if (name == "" || name[0] == '-' || name.Any(c => char.IsWhiteSpace(c) || char.IsControl(c) || c == '='))
            {
                throw new ModelException(
                    $"{InputFile.Quote(name)} cannot name a solver option. Use a single word, such as max_iter.");
            }

            if (value.Any(char.IsControl))
            {
                throw new ModelException(
                    $"The value of the solver option {name} holds a line break or a control character. Remove it.");
            }
        }
        return [.. options.OrderBy(pair => pair.Key, StringComparer.Ordinal)];
    }

    /// <summary>
    /// Each option as name=value, with quotes where the value has a space. An empty value leaves the bare name.
    /// </summary>
    public static IEnumerable<string> Assignments(IReadOnlyDictionary<string, string> options) => Checked(options).Select(pair =>
        pair.Value == "" ? pair.Key
        : pair.Value.Contains(' ') ? $"{pair.Key}=\"{pair.Value.Replace("\"", "\"\"")}\""
        : $"{pair.Key}={pair.Value}");
}
