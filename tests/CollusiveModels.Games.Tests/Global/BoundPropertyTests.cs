namespace CollusiveModels.Games.Tests.Global;

/// <summary>No sustainable plan may ever lie above a bound.</summary>
public class BoundPropertyTests
{
    private static CournotGame Game(int seed, int firms, int markets) =>
        seed % 2 == 0 ? SeededGames.Create(seed, firms, markets) : SeededGames.CreateAwkward(seed, firms, markets);

    [TestCase(true, 60, 1, 3)]
    [TestCase(false, 40, 4, 6)]
    public void Tree_CutoffJustBelowAHiddenPlan_NeverBoundsBelowIt(bool spatial, int games, int fewestMarkets, int marketChoices)
    {
        var tight = 0;
        for (var seed = 0; seed < games; seed++)
        {
            var game = Game(seed, 2 + seed / 2 % 3, fewestMarkets + seed / 6 % marketChoices);
            if (BoundAudit.Headroom(BoundAudit.BargainOf(game), spatial, nodes: 10) is not { } headroom) continue;
            Assert.That(headroom, Is.GreaterThanOrEqualTo(0), $"seed {seed}");
            if (headroom < 1e-3) tight++;
        }

        Assert.That(tight, Is.GreaterThan(games / 3), "Loose bounds would pass whatever their faults.");
    }

    [TestCase(2, 1, 24)]
    [TestCase(3, 1, 10)]
    [TestCase(2, 2, 6)]
    public void Run_TinyGames_AgreesWithBruteForce(int firms, int markets, int steps)
    {
        var matched = 0;
        for (var seed = 0; seed < 20; seed++)
        {
            var bargain = BoundAudit.BargainOf(Game(seed, firms, markets));

            var finding = GlobalSearch.Run(
                bargain, new GlobalSettings { TimeLimit = Timeout.InfiniteTimeSpan, MaxThreads = 1 }, default);

            var best = BruteForce(bargain, steps);
            Assert.That(finding.Status, Is.AnyOf(CollusionStatus.GloballyOptimal, CollusionStatus.NoCollusion), $"seed {seed}");
            Assert.That(best, Is.LessThanOrEqualTo(finding.UpperBound ?? double.NegativeInfinity), $"seed {seed}");
            if (best > finding.UpperBound - 0.05) matched++;
        }

        Assert.That(matched, Is.GreaterThan(5), "The grid must come close for the test to mean anything.");
    }

    [Test]
    public void DualFunction_AnyMultipliers_IsReachedAndNeverExceeded()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (game, random) = (new ReducedGame(BoundAudit.BargainOf(Game(seed, 2 + seed % 7, 2))), new Random(seed));
            var multipliers = Array.ConvertAll(
                game.Rows, row => seed % 5 == 0 ? 1 : random.NextDouble() * (row.Kind == RowKind.Capacity ? 0.1 : 1));
            var rents = Array.ConvertAll(
                game.Total, total => double.IsFinite(total) ? Interval.Around(0.1, 0.1 * random.NextDouble()) : default);
            var dual = new DualFunction(game, Payoffs.At(game, game.Nash), rents);
            double Value(double[] sales) => Dense.Dot(multipliers, dual.Constants) + Enumerable.Range(0, 2)
                .Sum(i => Dense.Dot(multipliers, dual.Describe(i, sales[(i * game.Firms)..((i + 1) * game.Firms)]).Rows));

            var (lagrangian, best) = dual.Maximize(
                multipliers, [new(0, double.PositiveInfinity), new(0, double.PositiveInfinity)], 1);

            Assert.That(lagrangian, Is.EqualTo(Value(best)).Within(1e-9), $"seed {seed}");
            var rivals = Enumerable.Range(0, 200).Select(trial => best.Select((sales, c) => Math.Clamp(
                sales + (random.Next(3) == 0 ? Math.Pow(0.1, trial % 4) * (random.NextDouble() - 0.5) : 0),
                0, game.Limit[c])).ToArray());
            Assert.That(rivals.Max(Value), Is.LessThanOrEqualTo(lagrangian), $"seed {seed}");
        }
    }

    /// <summary>
    /// The best strictly sustainable plan on a grid, and on finer grids around it. It shares no code with the search.
    /// </summary>
    private static double BruteForce(Bargain bargain, int steps)
    {
        var (game, best) = (bargain.Game, double.NegativeInfinity);
        var cells = game.FirmCount * game.MarketCount;
        var centre = bargain.Nash.Sales;
        for (var zoom = 0.3; zoom > 1e-3; zoom /= 4)
        {
            var around = centre;
            for (var point = 0; point < Math.Pow(steps, cells); point++)
            {
                var digits = point;
                double Sales(int f, int i)
                {
                    (digits, var digit) = Math.DivRem(digits, steps);
                    return around[f][i] + zoom * game.Intercept[i] / game.Slope[i] * (digit - steps / 2) / steps;
                }

                var plan = bargain.Project([.. around.Select((own, f) => own.Select((_, i) => Sales(f, i)).ToArray())]);
                var deters = Enumerable.Range(0, game.FirmCount).All(f =>
                    bargain.IncentiveSlack(plan, f) >= 0 && bargain.Gains(plan, f));
                if (deters && bargain.LogObjective(plan) > best) (best, centre) = (bargain.LogObjective(plan), plan.Sales);
            }
        }

        return best;
    }
}
