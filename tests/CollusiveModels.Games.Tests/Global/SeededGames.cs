namespace CollusiveModels.Games.Tests.Global;

/// <summary>Random games that use every key of the game file, each key in about half of them.</summary>
internal static class SeededGames
{
    public static CournotGame Create(int seed, int firms, int markets)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        bool Chance(double probability) => random.NextDouble() < probability;
        double[] Each(Func<double> draw) => [.. Enumerable.Range(0, markets).Select(_ => draw())];

        var (regional, total, quadratic, personal) = (Chance(0.5), Chance(0.5), Chance(0.4), Chance(0.4));
        var share = 330.0 / (firms + 1);
        Firm CreateFirm(int f)
        {
            var cost = Between(12, 18);
            return new Firm($"f{f + 1}", Each(() => cost + Between(-1.5, 1.5)))
            {
                Capacity = Each(
                    () => !regional ? double.PositiveInfinity : markets > 1 && Chance(0.05) ? 0 : share * Between(0.4, 2.5)),
                TotalCapacity = total && Chance(0.8) ? markets * share * Between(0.5, 1.3) : double.PositiveInfinity,
                QuadraticCost = quadratic && Chance(0.8) ? Between(0, 0.02) : 0,
                Weight = personal ? Between(0.5, 2) : 1,
                Delta = personal && Chance(0.7) ? Between(0.1, 1) : null,
            };
        }

        return new CournotGame(
            Enumerable.Range(1, markets).Select(i => new Market($"m{i}", Between(30, 44), Between(0.045, 0.11))),
            Enumerable.Range(0, firms).Select(CreateFirm), Between(0.05, 1));
    }

    /// <summary>
    /// The same, pushed to the edges: dear or subsidised firms, tight capacities, extreme δ, twins, uneven markets.
    /// </summary>
    public static CournotGame CreateAwkward(int seed, int firms, int markets)
    {
        var (game, random) = (Create(seed, firms, markets), new Random(~seed));
        bool Chance(double probability) => random.NextDouble() < probability;
        double[] Map(PerMarket values, Func<double, double> change) => [.. values.Select(change)];

        var (uneven, squeeze) = (Chance(0.3), Chance(0.3) ? 0.3 + 0.5 * random.NextDouble() : 1);
        var changed = game.Firms.Select(firm =>
        {
            var shift = Chance(0.2) ? 30 * random.NextDouble() - 18 : 0;
            return firm with
            {
                Cost = Map(firm.Cost, cost => cost + shift),
                Capacity = Map(firm.Capacity, capacity => Chance(0.08) ? 0 : capacity * squeeze),
                TotalCapacity = firm.TotalCapacity * squeeze,
                Weight = Chance(0.1) ? Math.Pow(10, 3 * random.NextDouble() - 2) : firm.Weight,
                Delta = Chance(0.04) ? 0 : Chance(0.05) ? 1 : firm.Delta,
            };
        }).ToArray();
        if (Chance(0.2)) changed[^1] = changed[0] with { Name = changed[^1].Name };
        Market Resize(Market market) => market with { Slope = market.Slope * Math.Pow(10, 3 * random.NextDouble() - 1) };
        return new CournotGame(
            uneven ? game.Markets.Select(Resize) : game.Markets,
            changed, Chance(0.15) ? 0.03 * random.NextDouble() : game.Delta);
    }
}
