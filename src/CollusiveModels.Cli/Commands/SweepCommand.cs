using System.CommandLine;
using System.Globalization;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary><c>collusive sweep</c>.</summary>
internal sealed class SweepCommand
{
    private const int MostListed = 20;

    private readonly Command command = new("sweep", "Solve a game over a range of discount factors, on all cores.");
    private readonly GameArguments game;
    private readonly SolveArguments solving;
    private readonly OutputArguments output;

    private readonly Option<string> range = new("--delta")
    {
        Description = "The discount factors, such as 0.1:0.9:0.05.",
        HelpName = "FROM:TO:STEP",
        Required = true,
    };

    private readonly Option<string> shard = new("--shard")
    {
        Description = "Run only part K of N, counted from 1. `collusive merge` joins the parts.",
        HelpName = "K/N",
    };

    private readonly Option<string> store = new("--store")
    {
        Description = "Save each point here as it finishes, and skip those that are here already.",
        HelpName = "FOLDER",
    };

    private SweepCommand()
    {
        command.Add(range);
        (game, solving, output) = (new(command, withDelta: false), new(command), new(command));
        command.Add(shard);
        command.Add(store);
        command.SetAction((parsed, token) => Task.FromResult(Run(parsed, token)));
    }

    public static Command Create() => new SweepCommand().command;

    /// <summary>Says what is missing from a sweep that should have these points, and gives the exit code.</summary>
    public static int Conclude(Sweep sweep, IReadOnlyList<double> expected, TextWriter errors)
    {
        foreach (var point in sweep.Points.Where(point => point.Error is not null))
            errors.WriteLine($"error: delta {Figures.Plain(point.Delta)}: {Inert.Lines(point.Error!)}");
        foreach (var alike in sweep.Points.GroupBy(Remark, point => point.Delta).Where(alike => alike.Key is not null))
            errors.WriteLine($"warning: delta {List([.. alike])}: {Inert.Lines(alike.Key!)}");
        if (expected.Except(sweep.Points.Select(point => point.Delta)).ToArray() is [_, ..] missing)
        {
            errors.WriteLine(
                $"warning: Only {sweep.Points.Count} of {expected.Count} points are finished. Missing: delta {List(missing)}.");
        }

        var answered = sweep.Points.Count(point =>
            point is { Error: null, Analysis.Result.Status: not CollusionStatus.Undecided });
        return answered >= expected.Count ? ExitCode.Answered : ExitCode.Unanswered;
    }

    private static string? Remark(SweepPoint point) => point switch
    {
        { Discarded: { Status: CollusionStatus.Undecided } lost } => $"The stored answer is kept. This run: {lost.Explanation}",
        { Discarded: { } lost } => $"The stored answer is kept, as it is better than this run's ({lost.Status.Name()}).",
        { Analysis.Result: { Status: CollusionStatus.Undecided } result } => $"Undecided. {result.Explanation}",
        _ => null,
    };

    private static string List(double[] deltas) => Summary.List([.. deltas.Select(delta => Figures.Plain(delta))], MostListed);

    private int Run(ParseResult parsed, CancellationToken token)
    {
        var errors = parsed.InvocationConfiguration.Error;
        var deltas = ParseRange(parsed.GetRequiredValue(range));
        var options = new SweepOptions
        {
            Collusion = solving.Options(parsed),
            Shard = ParseShard(parsed.GetValue(shard) ?? "1/1"),
            Store = parsed.GetValue(store),
        };
        var cournot = game.Read(parsed, deltas[0]);
        if (cournot.Firms.Count(firm => firm.Delta is not null) is > 0 and var fixedFirms)
        {
            errors.WriteLine(
                $"warning: {fixedFirms} of {cournot.Firms.Count} firms have their own \"delta\", which the sweep does not " +
                "change.");
        }

        output.Prepare(parsed);
        if (options.Store is not null) OutputArguments.CreateFolder(store.Name, options.Store);

        var own = options.Shard.Select(deltas);
        Sweep Solve(SweepProgress progress) => Sweep.Run(cournot, deltas, options with { Progress = progress }, token);
        var sweep = solving.IsLive(parsed)
            ? SweepProgress.WithBar(errors, own.Length, Solve)
            : Solve(SweepProgress.AsLines(errors, own.Length));
        output.Write(parsed, sweep);
        return Conclude(sweep, own, errors);
    }

    private static IReadOnlyList<double> ParseRange(string text)
    {
        static double? Number(string part) =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
        return Array.ConvertAll(text.Split(':'), Number) is [{ } from, { } to, { } step]
            ? Sweep.Range(from, to, step)
            : throw new ModelException($"--delta is \"{text}\". Give FROM:TO:STEP, such as 0.1:0.9:0.05.");
    }

    private static Shard ParseShard(string text) =>
        text.Split('/') is [var k, var n] && int.TryParse(k, out var number) && int.TryParse(n, out var count)
            ? new Shard(number, count)
            : throw new ModelException($"--shard is \"{text}\". Give K/N, such as 2/8.");
}
