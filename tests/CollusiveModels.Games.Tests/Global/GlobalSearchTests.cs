using System.Globalization;

namespace CollusiveModels.Games.Tests.Global;

public class GlobalSearchTests
{
    private static readonly GlobalSettings Unhurried = new() { TimeLimit = Timeout.InfiniteTimeSpan };

    private static IEnumerable<TestCaseData> Expected() =>
        from line in File.ReadLines(Path.Combine(Repository.Root, "models", "games", "expected.tsv")).Skip(1)
        let fields = line.Split('\t')
        where fields[1] != "none" && fields[0] != "hours-10x168-delta40"
        select new TestCaseData(fields[0], double.Parse(fields[2], CultureInfo.InvariantCulture));

    [TestCaseSource(nameof(Expected))]
    public void Run_ExampleGame_ProvesTheKnownValue(string name, double expected)
    {
        var (bargain, finding) = Run(Read(name), Unhurried);

        AssertProved(bargain, finding, 1e-4);
        Assert.That(bargain.LogObjective(finding.Plan!), Is.EqualTo(expected).Within(1e-4));
        Assert.That(finding.UpperBound, Is.GreaterThan(expected - 1e-7));
    }

    [Test]
    public void Run_PaperTables_AreProvedAtEveryPatience(
        [Values("table3", "table4")] string name, [Values(0.05, 0.2, 0.8)] double delta)
    {
        var (bargain, finding) = Run(Read(name).WithDelta(delta), Unhurried with { Gap = 1e-6 });

        AssertProved(bargain, finding, 1e-6);
    }

    [Test]
    public void Run_ManyMarketsWithTotalCapacitiesAndImpatientFirms_IsProved()
    {
        var (bargain, finding) = Run(Read("hours-8x24").WithDelta(0.1), Unhurried);

        AssertProved(bargain, finding, 1e-4);
    }

    /// <summary>The closed form is the smaller root of (7) for n identical firms.</summary>
    [TestCase(3, 0.3)]
    [TestCase(40, 0.5)]
    public void Run_IdenticalFirms_GetTheSymmetricClosedForm(int n, double delta)
    {
        var game = new CournotGame([new Market("m", 100, 1)], Enumerable.Range(0, n).Select(f => new Firm($"f{f}", 10)), delta);
        var square = (n + 1.0) * (n + 1);
        var expected = 90.0 / (n + 1) * (square - delta * (n - 1) * (n + 3)) / (square - delta * (n - 1) * (n - 1));

        var (bargain, finding) = Run(game, Unhurried);

        AssertProved(bargain, finding, 1e-4);
        Assert.That(finding.Plan!.Sales.Select(own => own[0]), Is.All.EqualTo(expected).Within(1e-6));
    }

    [TestCase(3)]
    [TestCase(60)]
    public void Run_IdenticalMarkets_IsProvedAndNoWorseThanMultistart(int count)
    {
        var markets = Enumerable.Range(0, count).Select(i => new Market($"m{i}", 100, 1));
        var game = new CournotGame(markets, [new Firm("a", 10), new Firm("b", 11), new Firm("c", 44)], 0.9);

        var (bargain, finding) = Run(game, Unhurried);

        AssertProved(bargain, finding, 1e-4);
        var rival = BoundAudit.Multistart(bargain, new ReducedGame(bargain), starts: 10).Plan!;
        Assert.That(finding.UpperBound, Is.GreaterThanOrEqualTo(bargain.LogObjective(rival)));
    }

    [Test]
    public void Run_OneFirmWithNoPatience_PlaysItsBestResponse()
    {
        var firms = Enumerable.Range(0, 4).Select(f => new Firm($"f{f}", 10 + f))
            .Append(new Firm("myopic", 30) { Delta = 0, Capacity = 3 });

        var (bargain, finding) = Run(new CournotGame([new Market("m", 120, 1)], firms, 0.9), Unhurried);

        AssertProved(bargain, finding, 1e-4);
        Assert.That(finding.Plan!.Profits[4], Is.EqualTo(finding.Plan.DeviationProfits[4]).Within(1e-10));
    }

    [Test]
    public void Run_ExtremeUnits_ShiftTheObjectiveByTheirLogarithm([Values(1e-40, 1e40)] double price)
    {
        var game = Read("entrant");
        var scaled = new CournotGame(
            game.Markets.Select(market => new Market(market.Name, market.Intercept * price, market.Slope * price)),
            game.Firms.Select(firm => firm with { Cost = firm.Cost[0] * price }), game.Delta);

        var (bargain, finding) = Run(scaled, Unhurried);

        AssertProved(bargain, finding, 1e-4);
        Assert.That(bargain.LogObjective(finding.Plan!), Is.EqualTo(11.7577922 + 3 * Math.Log(price)).Within(1e-6));
    }

    private static IEnumerable<TestCaseData> WithoutCollusion()
    {
        Market[] markets = [new("north", 100, 1), new("south", 80, 1)];
        TestCaseData Case(string reason, double delta, params Firm[] firms) =>
            new TestCaseData(new CournotGame(markets, firms, delta), reason).SetArgDisplayNames(reason);

        yield return new TestCaseData(Read("none-tight"), "Capacities already hold output").SetArgDisplayNames("none-tight");
        yield return new TestCaseData(Read("none-priced-out"), "Firm \"f3\" cannot gain").SetArgDisplayNames("none-priced-out");
        yield return Case("only one firm", 0.9, new Firm("a", 10));
        yield return Case("discount factor of 0", 0, new Firm("a", 10), new Firm("b", 12));
        yield return Case("\"b\" cannot gain: it has no capacity", 1,
            new Firm("a", 10), new Firm("b", 12) { TotalCapacity = 0 }, new Firm("c", 9));
        yield return Case("\"b\" cannot gain: wherever", 0.9, new Firm("a", 10), new Firm("b", 100), new Firm("c", 9));
        yield return Case(
            "with no rival", 0.9, new Firm("a", 10) { Capacity = [90, 0] }, new Firm("b", 12) { Capacity = [0, 90] });
        yield return Case("\"b\" is the least patient", 0.9, new Firm("a", 10), new Firm("b", 10) { Delta = 0 });
    }

    [TestCaseSource(nameof(WithoutCollusion))]
    public void Run_NoPlanHelpsEveryFirm_ProvesItAndSaysWhy(CournotGame game, string reason)
    {
        var (_, finding) = Run(game, Unhurried with { FirmNames = [.. game.Firms.Select(firm => firm.Name)] });

        Assert.That(finding.Status, Is.EqualTo(CollusionStatus.NoCollusion));
        Assert.That(finding.Plan, Is.Null);
        Assert.That(finding.Explanation, Does.Contain(reason));
    }

    [Test]
    public void Run_CancelledAfterTheFirstNode_KeepsThePlanAndAValidBound()
    {
        using var cancellation = new CancellationTokenSource();
        var settings = Unhurried with { Progress = (nodes, _, _) => { if (nodes > 0) cancellation.Cancel(); } };

        var (bargain, finding) = Run(Read("hours-10x168-delta40"), settings, cancellation.Token);

        Assert.That(finding.Status, Is.EqualTo(CollusionStatus.LocallyOptimal));
        Assert.That(finding.Explanation, Does.Contain("cancelled"));
        Assert.That(bargain.Accepts(finding.Plan!));
        Assert.That(bargain.LogObjective(finding.Plan!), Is.GreaterThan(140.8134922 - 1e-4));
        Assert.That(finding.UpperBound, Is.InRange(140.8134922, 140.82));
    }

    [Test]
    public void Run_NoTime_IsUndecidedWithAValidBound()
    {
        var (_, finding) = Run(Read("table3"), new GlobalSettings { TimeLimit = TimeSpan.Zero });

        Assert.That(finding.Status, Is.EqualTo(CollusionStatus.Undecided));
        Assert.That(finding.Explanation, Does.Contain("time limit"));
        Assert.That(finding.UpperBound, Is.GreaterThan(28.5804405));
    }

    [Test]
    public void Run_UnsustainableStart_DoesNoHarm([Values(0, 1e6)] double sales)
    {
        var (bargain, finding) = Run(Read("entrant"), Unhurried with { Start = [[sales], [sales], [sales]] });

        Assert.That(bargain.LogObjective(finding.Plan!), Is.EqualTo(11.7577922).Within(1e-6));
    }

    [Test]
    public void Run_OnSeveralThreads_ReportsARisingValueAndAFallingBound()
    {
        var steps = new List<(double? Value, double? Bound)>();

        Run(Read("trap-a"), Unhurried with { MaxThreads = 4, Progress = (_, value, bound) => steps.Add((value, bound)) });

        Assert.That(steps.Select(step => step.Value).OfType<double>(), Is.Ordered);
        var bounds = steps.Select(step => step.Bound).OfType<double>().ToList();
        Assert.That(bounds, Is.Ordered.Descending.And.All.GreaterThan(29.6898726));
        Assert.That(bounds.Distinct().Count(), Is.GreaterThan(2));
    }

    private static CournotGame Read(string name) => GameFile.Read(Repository.Game(name));

    private static (Bargain Bargain, Finding Finding) Run(
        CournotGame game, GlobalSettings settings, CancellationToken token = default)
    {
        var bargain = BoundAudit.BargainOf(game);
        return (bargain, GlobalSearch.Run(bargain, settings, token));
    }

    private static void AssertProved(Bargain bargain, Finding finding, double gap)
    {
        Assert.That(finding.Status, Is.EqualTo(CollusionStatus.GloballyOptimal), finding.Explanation);
        Assert.That(bargain.Accepts(finding.Plan!));
        Assert.That(finding.UpperBound - bargain.LogObjective(finding.Plan!), Is.InRange(0, gap));
    }
}
