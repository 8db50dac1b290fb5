using System.Diagnostics;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>
/// One line on the terminal with the value, the bound and the gap as they move. It is wiped when the solve ends.
/// </summary>
internal sealed class LiveBounds : IProgress<CollusionStep>, IDisposable
{
    private const int Width = 79;
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(200);

    private readonly TextWriter terminal;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Timer timer;
    private CollusionStep? latest;
    private bool ended;

    public LiveBounds(TextWriter terminal) => (this.terminal, timer) = (terminal, new Timer(_ => Draw(), null, Pace, Pace));

    /// <summary>Whether this writer is a terminal, where a line can be drawn over.</summary>
    public static bool Suits(TextWriter errors) =>
        !Console.IsErrorRedirected && errors == Console.Error && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public void Report(CollusionStep value) => Volatile.Write(ref latest, value);

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            ended = true;
            terminal.Write($"\r{new string(' ', Width)}\r");
        }
    }

    private void Draw()
    {
        var state = Volatile.Read(ref latest) switch
        {
            null => "looking for a sustainable plan",
            { Estimate: { } estimate } step =>
                $"penalty {Figures.Scientific(step.Penalty)}   estimate {Figures.Objective(estimate)}",
            var step => $"value {Figures.Objective(step.LogObjective)}   bound {Figures.Objective(step.UpperBound)}   "
                + $"gap {Figures.Gap(step.UpperBound - step.LogObjective)}",
        };
        lock (gate)
        {
            if (!ended)
                terminal.Write($"\r{$"{Figures.Fixed(clock.Elapsed.TotalSeconds, 1)} s   {state}".PadRight(Width)[..Width]}");
        }
    }
}
