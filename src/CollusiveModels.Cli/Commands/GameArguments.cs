using System.CommandLine;
using System.Text;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>GAME and the options that say how to read it, for every command that takes a game.</summary>
internal sealed class GameArguments
{
    private readonly Option<double?> delta = NumberOption.Create(
        "--delta", "D", "The discount factor, in place of the game's. Firms that have their own keep it.",
        value => value is >= 0 and <= 1, "a number from 0 to 1");

    private readonly Option<string> encoding = new("--encoding")
    {
        Description = "The code page of game files that are not Unicode, such as windows-1251.",
        HelpName = "NAME",
    };

    /// <param name="command">Gets the argument and the options.</param>
    /// <param name="withDelta">False for a command that has discount factors of its own.</param>
    public GameArguments(Command command, bool withDelta = true)
    {
        command.Add(Path);
        if (withDelta) command.Add(delta);
        command.Add(encoding);
    }

    public Argument<string> Path { get; } = new("GAME") { Description = "A JSON game file, or a folder of CSV tables." };

    public CournotGame Read(ParseResult parsed) => Read(parsed, parsed.GetValue(delta));

    public CournotGame Read(ParseResult parsed, double? discountFactor) => GameFile.Read(parsed.GetRequiredValue(Path), new()
    {
        Delta = discountFactor,
        Encoding = parsed.GetValue(encoding) is { } name ? FindEncoding(name) : null,
        Warn = warning => parsed.InvocationConfiguration.Error.WriteLine($"warning: {Inert.Text(warning)}"),
    });

    private static Encoding FindEncoding(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, out var codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ModelException(
                $"--encoding is \"{name}\", which is not known. Give a name such as windows-1250 or shift_jis.", error);
        }
    }
}
