using System.Runtime.InteropServices;

namespace CollusiveModels.Cli;

/// <summary>
/// The first Ctrl-C, or a scheduler's SIGTERM, asks the work to stop and report what it has. A second ends the process.
/// </summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>`timeout` and `dotnet run` can deliver one request twice, to the process and to its group.</summary>
    private const int EchoMilliseconds = 500;

    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] signals;
    private long firstTick;

    public Interruption(TextWriter errors, CancellationToken outer)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(outer);
        void Stop(PosixSignalContext signal)
        {
            var now = Environment.TickCount64;
            var first = Interlocked.CompareExchange(ref firstTick, now, 0);
            signal.Cancel = first == 0 || now - first < EchoMilliseconds;
            if (first != 0) return;
            errors.WriteLine($"{Environment.NewLine}Stopping with what has been found. Press Ctrl-C again to quit at once.");
            source.Cancel();
        }

        signals =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop),
        ];
    }

    public CancellationToken Token => source.Token;

    /// <summary>The source stays usable, for a signal that is being handled just now.</summary>
    public void Dispose()
    {
        foreach (var signal in signals) signal.Dispose();
    }
}
