namespace CollusiveModels.Games.Tests.Global;

public class ExtremeScaleTests
{
    // Both firms are at capacity and all but take the price, so there is nothing to collude on.
    [Test]
    public void NearlyFlatMarket_HasNoCartel([Values(1e-6, 1e-10, 1e-14)] double slope)
    {
        var game = new CournotGame(
            [new Market("world", 50, slope)],
            [new Firm("a", 10) { TotalCapacity = 7 }, new Firm("b", 12) { TotalCapacity = 9 }], 0.8);

        var result = game.Solve();

        Assert.That(result.Status, Is.EqualTo(CollusionStatus.NoCollusion), result.Explanation);
        Assert.That(result.Nash.Quantities.Select(own => own[0]), Is.EqualTo(new[] { 7, 9 }).Within(1e-12));
    }

    // A flat export market with room to spare makes its price every firm's cost at home, where each then gains 625/18.
    [Test]
    public void FlatExportMarket_ActsAsAnOpportunityCost()
    {
        var game = new CournotGame(
            [new Market("home", 100, 1), new Market("world", 50, 1e-12)],
            [new Firm("a", 10) { TotalCapacity = 37 }, new Firm("b", 12) { TotalCapacity = 49 }], 0.8);

        var result = game.Solve();

        Assert.That(result.Status, Is.EqualTo(CollusionStatus.GloballyOptimal));
        Assert.That(result.LogObjective, Is.EqualTo(2 * Math.Log(625.0 / 18)).Within(1e-5));
        Assert.That(MarketAnalysis.Of(result).Competition.Plan.Prices, Is.All.EqualTo(50).Within(1e-6));
    }

    // Two separate duopolies, one ten billion times the other. Each can collude.
    [Test]
    public void TinyFirmsBesideGiants_AreNotSaidToHaveNothingToGain()
    {
        var game = new CournotGame(
            [new Market("big", 100, 1e-6), new Market("small", 100, 1e4)],
            "ABcd".Select(name => new Firm($"{name}", 10) { Capacity = char.IsUpper(name) ? [1e9, 0] : [0, 1] }), 0.9);

        var result = game.Solve(new CollusionOptions { TimeLimit = TimeSpan.FromSeconds(2) });

        Assert.That(result.Status, Is.Not.EqualTo(CollusionStatus.NoCollusion), result.Explanation);
    }
}
