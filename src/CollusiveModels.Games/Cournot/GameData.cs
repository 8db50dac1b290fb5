namespace CollusiveModels.Games;

/// <summary>A game as flat arrays, indexed [market] or [firm][market], for the algorithms. Never written to.</summary>
internal sealed record GameData(
    double[] Intercept, double[] Slope, double[][] Cost, double[][] Quadratic, double[][] Capacity,
    double[] TotalCapacity, double[] Delta, double[] Weight)
{
    public int MarketCount => Slope.Length;

    public int FirmCount => Weight.Length;

    public static GameData Of(CournotGame game)
    {
        double[][] Table(Func<Firm, PerMarket> column) =>
            [.. game.Firms.Select(column).Select(values => game.Markets.Select((_, i) => values[i]).ToArray())];

        return new GameData(
            [.. game.Markets.Select(market => market.Intercept)], [.. game.Markets.Select(market => market.Slope)],
            Table(firm => firm.Cost), Table(firm => firm.QuadraticCost), Table(firm => firm.Capacity),
            [.. game.Firms.Select(firm => firm.TotalCapacity)], [.. game.Firms.Select(firm => firm.Delta ?? game.Delta)],
            [.. game.Firms.Select(firm => firm.Weight)]);
    }

    /// <summary>Q: each market's total sales.</summary>
    public double[] Totals(double[][] quantities)
    {
        var totals = new double[MarketCount];
        foreach (var own in quantities)
        {
            for (var i = 0; i < totals.Length; i++) totals[i] += own[i];
        }

        return totals;
    }

    /// <summary>m = α − c − βR: price less unit cost in each market, were the firm to sell nothing.</summary>
    public double[] Margins(int firm, double[] own, double[] totals)
    {
        var margins = new double[MarketCount];
        for (var i = 0; i < margins.Length; i++) margins[i] = Intercept[i] - Cost[firm][i] - Slope[i] * (totals[i] - own[i]);
        return margins;
    }

    /// <summary>k = β + quadratic cost.</summary>
    public double Curvature(int firm, int market) => Slope[market] + Quadratic[firm][market];

    /// <summary>π = Σ (m − k q) q.</summary>
    public double Profit(int firm, double[] own, double[] margins)
    {
        var profit = 0.0;
        for (var i = 0; i < own.Length; i++) profit += (margins[i] - Curvature(firm, i) * own[i]) * own[i];
        return profit;
    }

    /// <summary>Quantities moved within their bounds, and scaled down to their total capacities.</summary>
    public double[][] Project(double[][] quantities)
    {
        var projected = new double[FirmCount][];
        for (var f = 0; f < projected.Length; f++)
        {
            var own = projected[f] = new double[MarketCount];
            for (var i = 0; i < own.Length; i++) own[i] = Math.Clamp(quantities[f][i], 0, Capacity[f][i]);
            var total = own.Sum();
            if (total <= TotalCapacity[f]) continue;
            for (var i = 0; i < own.Length; i++) own[i] *= TotalCapacity[f] / total;
        }

        return projected;
    }
}
