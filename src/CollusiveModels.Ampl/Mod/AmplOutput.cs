using System.Net;
using System.Text.RegularExpressions;

namespace CollusiveModels.Ampl;

/// <summary>
/// The values in what AMPL or NEOS printed: the tagged lines of <see cref="ModCommands"/>, or failing those, what
/// <c>display</c> shows of scalar variables and of <c>_varname, _var</c>. Everything else is skipped.
/// </summary>
internal sealed partial class AmplOutput
{
    private readonly string source;

    public AmplOutput(string source, byte[] bytes)
    {
        this.source = source;
        var lines = InputFile.Lines(bytes).ConvertAll(line => WebUtility.HtmlDecode(HtmlTag().Replace(line, "")).Trim());
        var begin = lines.LastIndexOf($"{ModCommands.Tag} begin");
        IsTagged = begin >= 0;
        if (IsTagged) ReadTagged(lines, begin);
        else ReadDisplayed(lines);
        Message = lines.FindLast(SolverMessage().IsMatch) ?? "";
        if (!IsTagged && Values.Count == 0)
        {
            throw new ModelException($"{source} holds no solution: it is neither a .sol file nor AMPL's output with values. "
                + $"It says: {Prose(lines)}");
        }
    }

    /// <summary>Whether the values have all their digits, and are those of variables only.</summary>
    public bool IsTagged { get; }

    public Dictionary<string, double> Values { get; } = [];

    public Dictionary<string, double> Duals { get; } = [];

    public int? Code { get; private set; }

    /// <summary>The solver's line, such as "MINOS 5.51: optimal solution found."; empty if none is recognised.</summary>
    public string Message { get; }

    /// <summary>
    /// The lines that are likeliest to say what went wrong: from the first that speaks of an error, or else the last.
    /// </summary>
    public static string Prose(IEnumerable<string> lines)
    {
        const int Shown = 6;
        var said = lines.Select(line => line.Trim().Trim('*').Trim()).Where(line =>
            line != "" && !Secret().IsMatch(line)).ToList();
        var error = said.FindIndex(Trouble().IsMatch);
        var text = string.Join(" | ", error >= 0 ? said.Skip(Math.Max(0, error - 1)).Take(Shown) : said.TakeLast(Shown));
        return text == "" ? "nothing." : string.Concat(text.Take(600).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private void ReadTagged(List<string> lines, int begin)
    {
        for (var k = begin + 1; k < lines.Count; k++)
        {
            switch (Words(lines[k]))
            {
                case [ModCommands.Tag, "end"]:
                    return;
                case [ModCommands.Tag, "code", var text] when NumberText.TryParse(text, out int code):
                    // AMPL goes on printing when no solver ran, and then the values are only the start.
                    Code = code >= 0 ? code : throw new ModelException(
                        $"{source} holds no solution, since no solver ran. It says: {Prose(lines[..begin])}");
                    break;
                case [ModCommands.Tag, var kind and ("value" or "dual"), .. [_, ..] name, var text]
                    when NumberText.TryParse(text, out double value):
                    (kind == "value" ? Values : Duals)[string.Join(' ', name)] = value;
                    break;
                case [ModCommands.Tag, ..]:
                    throw new ModelException(
                        $"{source}, line {k + 1}: {InputFile.Quote(lines[k])} is garbled. Save the output again, unchanged.");
            }
        }

        throw new ModelException(
            $"{source}, line {lines.Count}: the output ends before '{ModCommands.Tag} end'. Save all of it.");
    }

    private void ReadDisplayed(List<string> lines)
    {
        var valueColumn = -1;
        foreach (var words in lines.Select(Words))
        {
            if (words is [":", "_varname", ..]) valueColumn = Array.IndexOf(words, "_var");
            else if (words is [";"]) valueColumn = -1;
            else if (valueColumn > 0 && valueColumn < words.Length && NumberText.TryParse(words[valueColumn], out double listed))
                Values[words[1].Trim('\'', '"')] = listed;
            else if (words is [var name, "=", var text] && NumberText.TryParse(text, out double value)) Values[name] = value;
        }
    }

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"</?(html|head|body|pre|br|p)\b[^<>]*>", RegexOptions.IgnoreCase)]
    private static partial Regex HtmlTag();

    [GeneratedRegex(@"^[A-Za-z][\w./-]* v?\d+\.[\w.-]+( \([^()]*\))?: \S")]
    private static partial Regex SolverMessage();

    [GeneratedRegex(@"\b(error|cannot|can't|not defined|not found|invalid|failed|exceeded|sorry)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Trouble();

    [GeneratedRegex(@"^password\b", RegexOptions.IgnoreCase)]
    private static partial Regex Secret();
}
