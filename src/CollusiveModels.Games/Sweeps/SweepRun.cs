using System.Collections.Concurrent;

namespace CollusiveModels.Games;

/// <summary>One run of a sweep. It works down from δ = 1, whose solution settles every point above the critical factor.</summary>
internal sealed class SweepRun(CournotGame game, double[] grid, SweepOptions options, CancellationToken cancellationToken)
{
    private readonly CollusionOptions settings = options.Collusion with { Start = null, Progress = null };
    private readonly SweepStore? store = options.Store is { } folder ? new SweepStore(folder) : null;
    private readonly Neighbours neighbours = new();
    private readonly List<SweepPoint> finished = [];
    private readonly Dictionary<double, SweepPoint> earlier = [];
    private readonly Lazy<Regime> competition = new(() => new Regime(game.Data, PerfectCompetition.Solve(game.Data), null));
    private CriticalDelta? criticalDelta;

    /// <summary>Solves one point; tests put failures in its place.</summary>
    public Func<CournotGame, CollusionOptions, CancellationToken, CollusionResult> Solve { get; init; } =
        (point, how, token) => point.Solve(how, token);

    public Sweep Run()
    {
        var own = options.Shard.Select(grid);
        Resume(own);
        store?.SavePlanned(grid);
        var waiting = new ConcurrentQueue<double>(own.Except(finished.Select(point => point.Delta)).OrderDescending());
        if (!waiting.IsEmpty && criticalDelta is not { IsProved: true }) SolvePatientGame();

        var threads = settings.MaxThreads;
        var workers = Math.Max(1, Math.Min(threads, waiting.Count));
        void Work()
        {
            while (!cancellationToken.IsCancellationRequested && waiting.TryDequeue(out var delta))
                RunPoint(delta, threads / workers);
        }

        // Threads of their own leave the pool to the solves.
        Task.WhenAll(Enumerable.Range(0, workers).Select(_ => Task.Factory.StartNew(
            Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))).GetAwaiter().GetResult();
        return new Sweep(game, finished, grid);
    }

    /// <summary>A stored point that falls short of what is asked now is solved again, from its plan.</summary>
    private void Resume(double[] deltas)
    {
        if (store?.Load(game, deltas) is not { } stored) return;
        criticalDelta = stored.CriticalDelta;
        foreach (var point in stored.Points)
        {
            if (point.Analysis?.Result is not { } result) continue;
            neighbours.Add(result);
            if (IsFinal(result)) Finish(point);
            else earlier[point.Delta] = point;
        }
    }

    private bool IsFinal(CollusionResult result) => result.Method == settings.Method && result.Status switch
    {
        CollusionStatus.GloballyOptimal => !(result.Gap > settings.Gap),
        CollusionStatus.LocallyOptimal => settings.Method != CollusionMethod.Auto,
        var status => status == CollusionStatus.NoCollusion,
    };

    private void SolvePatientGame()
    {
        try
        {
            var result = Solve(CriticalDelta.Patient(game), settings, cancellationToken);
            neighbours.Add(result);
            criticalDelta = CriticalDelta.From(result) ?? criticalDelta;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The points can do without it, and a lasting fault shows in each of them.
        }
    }

    private void RunPoint(double delta, int threads)
    {
        var stored = earlier.GetValueOrDefault(delta);
        var analysis = stored?.Analysis;
        CollusionResult? discarded = null;
        string? fault = null;
        try
        {
            var result = SolvePoint(game.WithDelta(delta), threads);
            if (cancellationToken.IsCancellationRequested && !IsFinal(result)) return;
            var fresh = new SweepPoint(new MarketAnalysis(result, criticalDelta, competition.Value));
            if (stored?.Merit.CompareTo(fresh.Merit) > 0)
            {
                discarded = result;
            }
            else
            {
                analysis = fresh.Analysis;
                store?.Save(game, fresh);
            }
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return;
        }
        catch (Exception error)
        {
            fault = error.Message;
        }

        Finish(analysis is null ? new SweepPoint(delta, fault!) : new SweepPoint(analysis, fault) { Discarded = discarded });
    }

    private CollusionResult SolvePoint(CournotGame point, int threads)
    {
        if (settings.Method == CollusionMethod.Auto && neighbours.Inherit(point, settings.Gap) is { } inherited) return inherited;
        var result = Solve(
            point, settings with { Start = neighbours.Start(point)?.Quantities, MaxThreads = threads }, cancellationToken);
        neighbours.Add(result);
        return result;
    }

    private void Finish(SweepPoint point)
    {
        lock (finished)
        {
            finished.Add(point);
            options.Progress?.Report(point);
        }
    }
}
