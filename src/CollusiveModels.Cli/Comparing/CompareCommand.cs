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
        var timeLimit = NumberOption.Create(
            "--time-limit", "SECONDS", "The limit on our own solve; 30 by default.", value => value is > 0 and < 1e9,
            "a positive number of seconds");
        command.Add(files);
        command.Add(form);
        command.Add(timeLimit);

        command.SetAction((parsed, cancellationToken) =>
        {
            var game = gameArguments.Read(parsed);
            var reader = new EntrantReader(game, parsed.GetValue(form) is { } name ? FormOption.Parse(name) : null);
            var paths = parsed.GetRequiredValue(files);
            var namesDiffer = paths.DistinctBy(Path.GetFileName).Count() == paths.Length;
            Entrant[] entrants = [.. paths.Select(path => reader.Read(path, namesDiffer ? Path.GetFileName(path) : path))];
            var options = new CollusionOptions();
            if (parsed.GetValue(timeLimit) is { } seconds) options = options with { TimeLimit = TimeSpan.FromSeconds(seconds) };
            ComparisonTables.Write(parsed.InvocationConfiguration.Output, game.Solve(options, cancellationToken), entrants);
            return Task.FromResult(entrants.All(entrant => entrant.Plan is not null) ? ExitCode.Answered : ExitCode.Unanswered);
        });
        return command;
    }
}
