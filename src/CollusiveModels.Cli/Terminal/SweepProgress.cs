using CollusiveModels.Games;
using Spectre.Console;

namespace CollusiveModels.Cli;

/// <summary>Shows a sweep's points finishing: as a bar on a terminal, and as a line for each in a job's log.</summary>
internal sealed class SweepProgress(Action<SweepPoint> show) : IProgress<SweepPoint>
{
    public static Sweep WithBar(TextWriter terminal, int count, Func<SweepProgress, Sweep> run) =>
        AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal), Interactive = InteractionSupport.Yes })
            .Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new ElapsedTimeColumn())
            .Start(context =>
            {
                var bar = context.AddTask($"0 of {count} points", maxValue: Math.Max(1, count));
                return run(new SweepProgress(_ => bar.Description = $"{Figures.Plain(++bar.Value)} of {count} points"));
            });

    public static SweepProgress AsLines(TextWriter log, int count)
    {
        var done = 0;
        return new SweepProgress(point =>
            log.WriteLine($"[{++done}/{count}] delta {Figures.Plain(point.Delta)}: {SweepTables.Status(point)}"));
    }

    public void Report(SweepPoint value) => show(value);
}
