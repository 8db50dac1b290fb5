using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text;

namespace CollusiveModels.Cli;

/// <summary>Parses the arguments and runs the command that they name.</summary>
internal static class CommandLine
{
    public static int Run(string[] args)
    {
        // The console's own writer makes a system call for every few hundred characters.
        var output = Console.IsOutputRedirected
            ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16) { AutoFlush = true }
            : Console.Out;
        return Run(args, output, Console.Error, CancellationToken.None);
    }

    public static int Run(string[] args, TextWriter output, TextWriter errors, CancellationToken cancellationToken)
    {
        try
        {
            var parsed = CreateRoot().Parse(
                args is [] ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction) throw UsageError(parsed);
            var configuration = new InvocationConfiguration
            {
                Output = output,
                Error = errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            if (parsed.Action is not AsynchronousCommandLineAction) return parsed.Invoke(configuration);

            using var interruption = new Interruption(errors, cancellationToken);
            return parsed.InvokeAsync(configuration, interruption.Token).GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            return Failure.Report(error, errors);
        }
    }

    private static RootCommand CreateRoot() =>
        new("Tacit collusion in Cournot markets. Also a solver for .nl models: collusive STUB -AMPL [key=value ...].")
        {
            SolveCommand.Create(),
            SweepCommand.Create(),
            MergeCommand.Create(),
            ExportCommand.Create(),
            CompareCommand.Create(),
            NeosCommand.Create(),
        };

    private static ModelException UsageError(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var known = command.Options.Select(option => option.Name).Concat(command.Subcommands.Select(child => child.Name));
        // A mistyped option that stands first is taken for an argument, and pushes the real one out.
        var stray = parsed.Tokens.FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', '-', ..] })?.Value;
        var fault = (stray ?? parsed.UnmatchedTokens.ElementAtOrDefault(0)) is { } word
            ? $"\"{word}\" is not known here. {Games.Spelling.Suggestion(word, known)}"
            : parsed.Errors[0].Message + " ";
        return new ModelException($"{fault}See `collusive {(command is RootCommand ? "" : command.Name + " ")}--help`.");
    }
}
