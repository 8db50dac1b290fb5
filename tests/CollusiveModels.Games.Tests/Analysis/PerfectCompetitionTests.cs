using CollusiveModels.Games.Tests.Global;

namespace CollusiveModels.Games.Tests.Analysis;

public sealed class PerfectCompetitionTests
{
    [Test]
    public void Solve_TiedMarginalFirms_ShareTheRestEqually()
    {
        // The price is 20, so 80 is sold: 30 by the cheap firm, 5 by the small one, and the rest by two.
        Firm[] firms = [new("a", 10) { Capacity = 30 }, new("b", 20), new("c", 20), new("d", 20) { Capacity = 5 }, new("e", 21)];
        var plan = PerfectCompetition.Solve(new CournotGame([new("m", 100, 1)], firms, 0.5).Data);
        Assert.That(plan.Prices[0], Is.EqualTo(20).Within(1e-11));
        Assert.That(plan.Quantities.Select(own => own[0]), Is.EqualTo(new[] { 30, 22.5, 22.5, 5, 0 }).Within(1e-8));
    }

    [Test]
    public void Solve_ScarceTotalCapacity_LevelsThePrices()
    {
        // 100 − q1 = 80 − 2 q2 and q1 + q2 = 50.
        var game = new CournotGame([new("x", 100, 1), new("y", 80, 2)], [new("a", 10) { TotalCapacity = 50 }], 0.5);
        Assert.That(PerfectCompetition.Solve(game.Data).Quantities[0], Is.EqualTo(new[] { 40, 10 }).Within(1e-8));
    }

    [TestCase("table4")]
    [TestCase("table4-large-units")]
    [TestCase("table3-kilo")]
    [TestCase("regions-20x50")]
    [TestCase("hours-10x720")]
    public void Solve_ExampleGame_IsAnEquilibrium(string name) =>
        AssertPriceTakersAreContent(GameFile.Read(Repository.Game(name)));

    [Test]
    public void Solve_SeededGames_AreEquilibria([Values(0, 1, 1e-5)] double tieWidth)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var game = SeededGames.Create(seed, 1 + seed % 7, 1 + seed % 11);
            var firms = game.Firms.Select(firm => firm with
            {
                Cost = firm.Cost.Select(cost => 3 * Math.Round(cost / 3) + tieWidth * (cost % 1)).ToArray(),
                TotalCapacity = firm.TotalCapacity * (seed % 5) / 2 is var total && double.IsNaN(total) ? 0 : total,
            });
            AssertPriceTakersAreContent(new CournotGame(game.Markets, firms, 0.5));
        }
    }

    /// <summary>No firm gains by selling more or less anywhere, or by moving a unit from one market to another.</summary>
    private static void AssertPriceTakersAreContent(CournotGame game)
    {
        var plan = PerfectCompetition.Solve(game.Data);
        var (tolerance, dust) = (1e-8 * game.Markets.Max(market => market.Intercept), 1e-8 * plan.Totals.Max());
        foreach (var (firm, own) in game.Firms.Zip(plan.Quantities))
        {
            var markets = Enumerable.Range(0, own.Count).ToArray();
            double Margin(int i) => plan.Prices[i] - firm.Cost[i] - 2 * firm.QuadraticCost[i] * own[i];
            var best = markets.Where(i => own[i] < firm.Capacity[i] - dust).Select(Margin).Append(0).Max();
            var worst = markets.Where(i => own[i] > dust).Select(Margin).Append(double.PositiveInfinity).Min();
            Assert.That(markets.All(i => own[i] >= 0 && own[i] <= firm.Capacity[i]) && own.Sum() <= firm.TotalCapacity + dust);
            Assert.That(best,
                Is.LessThanOrEqualTo((own.Sum() < firm.TotalCapacity - dust ? Math.Min(0, worst) : worst) + tolerance));
        }
    }
}
