namespace CollusiveModels.Games.Tests.Analysis;

/// <summary>The textbook duopoly: price 100 − Q and cost 10, so Q is 90, 60 and 45, and the critical factor is 9/17.</summary>
public sealed class MarketAnalysisTests
{
    private static CournotGame Duopoly(double delta) => new([new("m", 100, 1)], [new("a", 10), new("b", 10)], delta);

    private static double?[] Figures(MarketOutcome outcome) => [.. Measure.All.Select(measure => measure.Of(outcome))];

    [Test]
    public void Of_Duopoly_MatchesTheTextbook()
    {
        var analysis = MarketAnalysis.Of(Duopoly(0.9).Solve());
        Assert.That(Figures(analysis.Competition.Overall), Is.EqualTo(new[] { 10, 90, 0, 5000, 4050, 0, 4050, 0 }).Within(1e-8));
        Assert.That(Figures(analysis.Nash.Overall), Is.EqualTo(new[] { 40, 60, 0.75, 5000, 1800, 1800, 3600, 450 }).Within(1e-8));
        Assert.That(Figures(analysis.Collusion!.Markets[0]),
            Is.EqualTo(new[] { 55, 45, 45 / 55.0, 5000, 1012.5, 2025, 3037.5, 1012.5 }).Within(1e-3));
        Assert.That(analysis.Temptations, Is.All.EqualTo(33.75 * 33.75 - 1012.5).Within(1e-3));
        Assert.That(analysis.LeastDeltas, Is.All.EqualTo(9 / 17.0).Within(1e-5));
    }

    [Test]
    public void Of_QuadraticCost_TakesTheMarkupOverMarginalCost()
    {
        // Price-taking: 100 − q = 10 + q. Monopoly: 100 − 2q = 10 + q.
        var analysis = MarketAnalysis.Of(
            new CournotGame([new("m", 100, 1)], [new("a", 10) { QuadraticCost = 0.5 }], 0.5).Solve());
        Assert.That(Figures(analysis.Competition.Overall),
            Is.EqualTo(new[] { 55, 45, 0, 1e4, 1012.5, 1012.5, 2025, 0 }).Within(1e-8));
        Assert.That(analysis.Nash.Markups[0], Is.EqualTo(30 / 70.0).Within(1e-10));
        Assert.That(analysis.Collusion, Is.Null);
    }

    [Test]
    public void Of_NothingSold_HasNoRatios()
    {
        var overall = MarketAnalysis.Of(new CournotGame([new("m", 5, 1)], [new("a", 10), new("b", 10)], 0.5).Solve())
            .Nash.Overall;
        Assert.That(Figures(overall), Is.EqualTo(new double?[] { null, 0, null, null, 0, 0, 0, 0 }));
    }

    [Test]
    public void CriticalDelta_IsProvedOnlyByThePatientGame()
    {
        var (found, readOff) = (CriticalDelta.Find(Duopoly(0.2))!, CriticalDelta.From(Duopoly(0.9).Solve())!);
        Assert.That(new[] { found.Value, readOff.Value }, Is.All.EqualTo(9 / 17.0).Within(1e-5));
        Assert.That((found.IsProved, readOff.IsProved), Is.EqualTo((true, false)));
        Assert.That(CriticalDelta.From(Duopoly(0.2).Solve()), Is.Null);
    }

    [Test]
    public void CriticalDelta_PartsBindingFromSlack()
    {
        var game = GameFile.Read(Repository.Game("table1"));
        var critical = CriticalDelta.Find(game)!;
        Assert.That(game.WithDelta(critical.Value - 0.01).Solve().IncentiveBinds[critical.Firm]);
        Assert.That(game.WithDelta(critical.Value + 0.01).Solve().IncentiveBinds, Is.All.False);
    }
}
