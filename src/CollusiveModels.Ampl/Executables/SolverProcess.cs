using System.Diagnostics;

namespace CollusiveModels.Ampl;

/// <summary>One run of a solver's executable.</summary>
/// <param name="ExitCode">Null if the process had to be ended.</param>
/// <param name="LastLines">The end of what it printed, for an error message.</param>
internal sealed record SolverProcess(int? ExitCode, IReadOnlyList<string> LastLines)
{
    private const int LinesKept = 8;

    /// <summary>
    /// A child that the solver left behind may hold the pipes open; its output is not waited for longer than this.
    /// </summary>
    private static readonly TimeSpan DrainTime = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Runs the process, passing on each line as it is printed, and ends it and its children on <paramref name="stop"/>.
    /// </summary>
    /// <exception cref="System.ComponentModel.Win32Exception">The file cannot be run.</exception>
    public static SolverProcess Run(ProcessStartInfo start, Action<string> log, CancellationToken stop)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        process.StandardInput.Close();

        var lastLines = new Queue<string>();
        Task[] pumps = [Pump(process.StandardOutput), Pump(process.StandardError)];
        var killed = false;
        using (stop.Register(Kill)) process.WaitForExit();
        Task.WaitAll(pumps, DrainTime);
        lock (lastLines) return new SolverProcess(killed ? null : process.ExitCode, [.. lastLines]);

        void Kill()
        {
            killed = !process.HasExited;
            try
            {
                process.Kill(entireProcessTree: true);
            }
            catch (AggregateException)
            {
                // A child that is out of reach, such as a licence server, must not crash the timer's thread.
            }
        }

        // Threads of their own, so that a busy thread pool cannot stall a solver on a full pipe.
        Task Pump(StreamReader output) => Task.Factory.StartNew(
            () => Forward(output), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        void Forward(StreamReader output)
        {
            while (output.ReadLine() is { } line)
            {
                lock (lastLines)
                {
                    log(line);
                    if (!string.IsNullOrWhiteSpace(line)) lastLines.Enqueue(line.Trim());
                    if (lastLines.Count > LinesKept) lastLines.Dequeue();
                }
            }
        }
    }
}
