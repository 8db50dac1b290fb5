using System.CommandLine;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary><c>collusive compare</c>: rechecks other solvers' results for a game, and sets them beside ours.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        var command = new Command(
            "compare", "Recheck results (.sol files, saved NEOS output, our JSON) and set them beside ours.");
        var gameArguments = new GameArguments(command);
        var files = new Argument<string[]>("RESULT") { Description = "The results to compare.", Arity = ArgumentArity.OneOrMore };
        var form = FormOption.Create("The form that was exported. By default it is worked out for each file.");
        command.Add(files);
        command.Add(form);

        command.SetAction((parsed, cancellationToken) =>
        {
            var game = gameArguments.Read(parsed);
            var reader = new EntrantReader(game, parsed.GetValue(form) is { } name ? FormOption.Parse(name) : null);
            Entrant[] entrants = [.. parsed.GetRequiredValue(files).Select(reader.Read)];
            ComparisonTables.Write(
                parsed.InvocationConfiguration.Output, game.Solve(cancellationToken: cancellationToken), entrants);
            return Task.FromResult(entrants.All(entrant => entrant.Plan is not null) ? ExitCode.Answered : ExitCode.Unanswered);
        });
        return command;
    }
}
