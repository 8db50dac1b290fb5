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
                Capacity = Each(() => !regional ? double.PositiveInfinity : markets > 1 && Chance(0.05) ? 0 : share * Between(0.4, 2.5)),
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
}
