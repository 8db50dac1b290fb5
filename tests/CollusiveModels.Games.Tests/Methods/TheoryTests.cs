using CollusiveModels.Games.Tests.Global;
using static CollusiveModels.Games.Tests.Methods.Examples;

namespace CollusiveModels.Games.Tests.Methods;

public class TheoryTests
{
    [Test]
    public void ClosedForm15_OnEachBranch([Values(0, 100, 200, 240, 400)] double rivals)
    {
        // Firm C of Table 1 has (α − c)/β = 250 and a capacity of 55.
        var expected = rivals <= 140 ? 0.08 * 55 * (250 - rivals - 55) : 0.08 * Math.Pow(Math.Max(0, 250 - rivals) / 2, 2);
        var model = new Model();
        var sales = model.Variable("rivals").Fix(rivals);

        Assert.That(model.Solve()[Game("table1").DeviationProfit(2, sales)], Is.EqualTo(expected).Within(1e-9));
    }

    [TestCase("table1", true)]
    [TestCase("twins", false)]
    [TestCase("table3", false)]
    public void Proposition4_AppliesToTable1Only(string name, bool applies) =>
        Assert.That(Game(name).IsKnownConvex(), Is.EqualTo(applies));

    [Test]
    public void Corollary1_SaysWhetherASmallCutHelpsEveryone()
    {
        var verdicts = Enumerable.Range(0, 60).Select(seed =>
        {
            var game = SeededGames.Create(seed, 3, 2);
            var check = game.Check(
                game.Evaluate([.. game.Nash().Quantities.Select(own => own.Select(q => q * (1 - 1e-6)).ToArray())]));
            Assert.That(
                game.ProportionalCutHelpsAll(), Is.EqualTo(check.IncentiveSlacks.All(slack => slack > 0)), $"seed {seed}");
            return game.ProportionalCutHelpsAll();
        });

        Assert.That(verdicts.Distinct().Count(), Is.EqualTo(2));
    }

    [Test]
    public void Proposition2_SetsGrowWithDelta_FromNashAlone([Range(0, 19)] int seed)
    {
        var (random, drawn) = (new Random(seed), SeededGames.Create(seed, 3, 2));
        var game = new CournotGame(drawn.Markets, drawn.Firms.Select(firm => firm with { Delta = null }), 0);
        double[] deltas = [0, 0.1, 0.3, 0.5, 0.7, 0.9, 1];
        Assert.That(game.Check(game.Nash()).IsSustainable);

        for (var trial = 0; trial < 20; trial++)
        {
            var cut = 0.02 + 0.3 * random.NextDouble();
            var plan = game.Evaluate([.. game.Nash().Quantities.Select(own =>
                own.Select(q => q * (1 - cut * (0.8 + 0.4 * random.NextDouble()))).ToArray())]);
            bool[] sustained = [.. deltas.Select(delta => game.WithDelta(delta).Check(plan).IsSustainable)];

            Assert.That(sustained, Is.Ordered.And.ItemAt(0).False);
            Assert.That(sustained, Is.EqualTo(deltas.Select(delta => delta >= game.Check(plan).LeastDelta)));
        }
    }

    [Test]
    public void UnitsAndOrder_ChangeNothing(
        [Range(0, 7)] int seed, [Values(CollusionMethod.Direct, CollusionMethod.Auto)] CollusionMethod method)
    {
        const double Quantity = 3000, Price = 0.07;
        var game = SeededGames.Create(seed, 3, 2);
        PerMarket Mirror(PerMarket values, double unit) => [values[1] * unit, values[0] * unit];
        var mirrored = new CournotGame(
            game.Markets.Reverse().Select(market =>
                market with { Intercept = market.Intercept * Price, Slope = market.Slope * Price / Quantity }),
            game.Firms.Reverse().Select(firm => firm with
            {
                Cost = Mirror(firm.Cost, Price),
                QuadraticCost = Mirror(firm.QuadraticCost, Price / Quantity),
                Capacity = Mirror(firm.Capacity, Quantity),
                TotalCapacity = firm.TotalCapacity * Quantity,
            }),
            game.Delta);
        var options = new CollusionOptions { Method = method };

        var (first, second) = (game.Solve(options), mirrored.Solve(options));

        Assert.That(second.Status, Is.EqualTo(first.Status));
        Assert.That(second.Nash.Flat().Reverse().Select(q => q / Quantity), Is.EqualTo(first.Nash.Flat()).Within(1e-7));
        Assert.That(second.LogObjective - game.Firms.Sum(firm => firm.Weight) * Math.Log(Quantity * Price),
            Is.EqualTo(first.LogObjective).Within(1e-4));
    }
}
