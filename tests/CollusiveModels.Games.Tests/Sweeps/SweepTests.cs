namespace CollusiveModels.Games.Tests.Sweeps;

public sealed class SweepTests
{
    private static readonly CournotGame Duopoly = new([new("m", 100, 1)], [new("a", 10), new("b", 10)], 0.5);
    private static readonly double[] Deltas = [0, 0.2, 0.4, 0.6, 0.8];
    private static readonly SweepOptions OneThread = new() { Collusion = new() { MaxThreads = 1 } };

    /// <summary>Gibbons' trigger-strategy quantity: (a − c)(9 − 5δ) / (3 (9 − δ)), down to half the monopoly output.</summary>
    private static double Quantity(double delta) => Math.Max(22.5, 30 * (9 - 5 * delta) / (9 - delta));

    private static void AssertSolved(Sweep sweep, params double[] deltas)
    {
        var solved = sweep.Points.Select(point => point.Analysis).OfType<MarketAnalysis>().ToArray();
        Assert.That(solved.Select(analysis => analysis.Result.Game.Delta), Is.EqualTo(deltas));
        Assert.That(solved.Select(analysis => (analysis.Collusion ?? analysis.Nash).Outputs[0]),
            Is.EqualTo(deltas.Select(Quantity)).Within(1e-4));
        Assert.That(solved.Select(analysis => analysis.Result.Status),
            Is.EqualTo(deltas.Select(delta => delta == 0 ? CollusionStatus.NoCollusion : CollusionStatus.GloballyOptimal)));
    }

    /// <summary>Runs a sweep, calling back before each solve.</summary>
    private static Sweep Run(SweepOptions options, Action<double, CollusionOptions> before, CancellationToken cancel = default) =>
        new SweepRun(Duopoly, Deltas, options, cancel)
        {
            Solve = (game, how, token) =>
            {
                before(game.Delta, how);
                return game.Solve(how, token);
            },
        }.Run();

    [Test]
    public void Run_Duopoly_FollowsTheClosedForm()
    {
        var sweep = Sweep.Run(Duopoly, Deltas);
        AssertSolved(sweep, Deltas);
        Assert.That(sweep.CriticalDelta!.Value, Is.EqualTo(9 / 17.0).Within(1e-5));
    }

    [Test]
    public void Run_SolvesOnlyBelowTheCriticalFactor_FromNeighbours()
    {
        var solves = new List<(double, bool)>();
        Run(OneThread, (delta, how) => solves.Add((delta, how.Start is not null)));
        Assert.That(solves, Is.EqualTo(new[] { (1, false), (0.4, true), (0.2, true), (0, false) }));
    }

    [Test]
    public void Run_FailedPoint_LosesNoOtherAndSurvivesAFile()
    {
        using var folder = new TemporaryFolder();
        SweepFile.Write(folder["sweep.json"],
            Run(OneThread, (delta, _) => _ = delta is 0.4 or 1 ? throw new InvalidOperationException("broke") : _));
        var sweep = SweepFile.Read([folder["sweep.json"]], Duopoly);
        AssertSolved(sweep, 0, 0.2, 0.6, 0.8);
        Assert.That((sweep.Points[2].Delta, sweep.Points[2].Error), Is.EqualTo((0.4, "broke")));
    }

    [Test]
    public void Run_Cancelled_KeepsWhatFinishedAndResumes()
    {
        using var folder = new TemporaryFolder();
        using var stop = new CancellationTokenSource();
        var options = OneThread with { Store = folder["store"] };
        var first = Run(options, (delta, _) =>
        {
            if (delta == 0.2) stop.Cancel();
            stop.Token.ThrowIfCancellationRequested();
        }, stop.Token);
        AssertSolved(first, 0.4, 0.6, 0.8);

        var solves = new List<double>();
        AssertSolved(Run(options, (delta, _) => solves.Add(delta)), Deltas);
        Assert.That(solves, Is.EqualTo(new[] { 0.2, 0 }));
    }

    [Test]
    public void Run_Resumed_KeepsTheBetterOfStoredAndNew()
    {
        using var folder = new TemporaryFolder();
        var options = OneThread with { Store = folder.Root };
        var (nash, failure) = (Duopoly.Solve().Nash, new Finding(CollusionStatus.Undecided, null, null, "Out of time."));
        Sweep RunOutOfTime() =>
            new SweepRun(Duopoly, [0.2, 0.4], options with { Collusion = new() { Method = CollusionMethod.Lower } }, default)
            {
                Solve = (game, how, _) => new CollusionResult(game, how.Method, nash, failure, [], TimeSpan.Zero),
            }.Run();

        RunOutOfTime();
        AssertSolved(Sweep.Run(Duopoly, [0.2, 0.4], options), 0.2, 0.4);
        var resumed = RunOutOfTime();
        AssertSolved(resumed, 0.2, 0.4);
        Assert.That(resumed.Points.Select(point => point.Discarded?.Status), Is.All.EqualTo(CollusionStatus.Undecided));
        AssertSolved(SweepFile.Read([folder.Root], Duopoly), 0.2, 0.4);
    }

    [Test]
    public void Run_StoreCannotBeWritten_StillReturnsThePoint()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder["delta-0.6.json"]);
        var sweep = Sweep.Run(Duopoly, [0.6, 0.8], new() { Store = folder.Root });
        AssertSolved(sweep, 0.6, 0.8);
        Assert.That(sweep.Points[0].Error, Does.StartWith("Cannot write"));
    }

    [Test]
    public void Read_Shards_MergeIntoTheWhole()
    {
        using var folder = new TemporaryFolder();
        SweepFile.Write(folder["1.json"], Sweep.Run(Duopoly, Deltas, new() { Shard = new(1, 2) }));
        AssertSolved(Sweep.Run(Duopoly, Deltas, new() { Shard = new(2, 2), Store = folder["2"] }), 0.2, 0.6);
        AssertSolved(SweepFile.Read([folder["2"], folder["1.json"], folder["1.json"]], Duopoly), Deltas);
        Assert.That(SweepFile.Read([folder["2"]], Duopoly).PlannedCount, Is.EqualTo(5));
    }

    [Test]
    public void Range_StepsInDecimal()
    {
        Assert.That(Sweep.Range(0.1, 0.7, 0.1), Is.EqualTo(new[] { 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7 }));
        Assert.That(Sweep.Range(0.5, 1, 0.3), Is.EqualTo(new[] { 0.5, 0.8 }));
    }

    [TestCase(0.5, 0.4, 0.1)]
    [TestCase(0, 1.1, 0.1)]
    [TestCase(0, 1, 0)]
    [TestCase(0, 1, 1e-300)]
    [TestCase(double.NaN, 1, 0.1)]
    public void Range_Wrong_IsRefused(double from, double to, double step) =>
        Assert.That(() => Sweep.Range(from, to, step), Throws.TypeOf<ModelException>());
}
