using System.CommandLine;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary><c>collusive solve</c>, for a game or a .nl model.</summary>
internal sealed class SolveCommand
{
    private readonly Command command = new("solve", "Find the collusive solution of a game, or solve MODEL.nl.");
    private readonly GameArguments game;
    private readonly SolveArguments solving;
    private readonly OutputArguments output;

    private readonly Option<string> start = new("--start")
    {
        Description = "A plan to start from: an earlier --json result, or a list [firm][market]. Only auto takes an "
            + "unsustainable one, as a hint.",
        HelpName = "FILE",
    };

    private readonly Option<string> criticalDelta = ChoiceOption.Create(
        "--critical-delta",
        "How to find the critical discount factor: cheaply (the default), by a full solve at delta 1, or not at all.",
        "quick", "prove", "skip");

    private SolveCommand()
    {
        (game, solving, output) = (new(command), new(command), new(command));
        game.Path.Description = "A JSON game file, a folder of CSV tables, or MODEL.nl.";
        command.Add(start);
        command.Add(criticalDelta);
        command.SetAction((parsed, token) => Task.FromResult(
            parsed.GetRequiredValue(game.Path).EndsWith(".nl", StringComparison.OrdinalIgnoreCase)
                ? SolveModel(parsed, token)
                : SolveGame(parsed, token)));
    }

    public static Command Create() => new SolveCommand().command;

    private int SolveModel(ParseResult parsed, CancellationToken token)
    {
        var forGames = command.Options.Where(
            option => option.Name is not ("--solver" or "--time-limit" or "--verbose" or "--json"));
        if (forGames.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } given)
            throw new ModelException($"{given.Name} is for games, not for a .nl model. Leave it out.");
        var options = new SolveOptions { TimeLimit = solving.TimeLimit(parsed), Logger = solving.Logger(parsed) };
        var (results, errors) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var (path, json) = (parsed.GetRequiredValue(game.Path), parsed.GetValue(output.Json));
        return ModelFileSolve.Run(path, solving.Solver(parsed), options, json, results, errors, token);
    }

    private int SolveGame(ParseResult parsed, CancellationToken token)
    {
        var cournot = game.Read(parsed);
        var options = solving.Options(parsed);
        if (parsed.GetValue(start) is { } path) options = options with { Start = ResultFile.ReadQuantities(path) };
        output.Prepare(parsed);
        MarketAnalysis analysis;
        using (var live = solving.IsLive(parsed) ? new LiveBounds(parsed.InvocationConfiguration.Error) : null)
        {
            var result = cournot.Solve(options with { Progress = live }, token);
            analysis = MarketAnalysis.Of(result, FindCriticalDelta(parsed.GetValue(criticalDelta), result, options, token));
        }

        output.Write(parsed, analysis);
        return analysis.Result.Status == CollusionStatus.Undecided ? ExitCode.Unanswered : ExitCode.Answered;
    }

    private static CriticalDelta? FindCriticalDelta(
        string? effort, CollusionResult result, CollusionOptions options, CancellationToken token)
    {
        if (effort == "skip") return null;
        var atHand = CriticalDelta.From(result);
        if (token.IsCancellationRequested || atHand is { IsProved: true } || (atHand is not null && effort != "prove"))
            return atHand;

        var patient = options with { Start = result.Collusive?.Quantities };
        patient = effort == "prove"
            ? patient with { Method = CollusionMethod.Auto, Solver = null }
            : patient with { TimeLimit = QuickLimit(result.Elapsed, options.TimeLimit) };
        return CriticalDelta.Find(result.Game, patient, token) ?? atHand;
    }

    /// <summary>As long as the solve took, or 2 s. It overruns the user's limit by a twentieth at most.</summary>
    private static TimeSpan QuickLimit(TimeSpan spent, TimeSpan limit) =>
        TimeSpan.FromSeconds(
            Math.Min(Math.Max(2, spent.TotalSeconds), Math.Max((limit - spent).TotalSeconds, limit.TotalSeconds / 20)));
}
