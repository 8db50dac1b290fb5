namespace CollusiveModels.Games;

/// <summary>
/// Clears each market for price-taking firms that pay a rent γ on every unit and ½ ε β (q − z)² for leaving a plan z.
/// The second charge turns flat supply curves into steep ones, so that tied firms share a market and sales are continuous in γ.
/// </summary>
internal sealed class DampedMarkets(GameData game)
{
    private const int ClearingSteps = 200;

    private readonly double[] prices = [.. game.Intercept];
    private readonly double[] entryPrice = new double[game.FirmCount];
    private readonly double[] response = new double[game.FirmCount];
    private readonly double[] capacity = new double[game.FirmCount];
    private readonly int[] marginal = new int[game.FirmCount];

    /// <summary>ε.</summary>
    public double Damping { get; set; } = 1;

    /// <summary>The β of the charge: the market's own, unless that is too flat to be felt within the firms' capacities.</summary>
    public double[] Slopes { get; } = [.. game.Slope.Select((slope, i) =>
    {
        var supply = Enumerable.Range(0, game.FirmCount).Sum(f => Math.Min(game.Capacity[f][i], game.TotalCapacity[f]));
        return supply > 0 ? Math.Max(slope, 1e-3 * game.Intercept[i] / supply) : slope;
    })];

    /// <summary>z, as [firm][market].</summary>
    public double[][] Anchor { get; } = Table(game.FirmCount, game.MarketCount);

    /// <summary>q, as [firm][market].</summary>
    public double[][] Sales { get; } = Table(game.FirmCount, game.MarketCount);

    /// <summary>Each firm's sales in all markets.</summary>
    public double[] Totals { get; } = new double[game.FirmCount];

    /// <summary>−∂ totals / ∂γ: symmetric and positive semidefinite.</summary>
    public double[][] Sensitivity { get; } = Table(game.FirmCount, game.FirmCount);

    public void Clear(double[] rents)
    {
        Array.Clear(Totals);
        foreach (var row in Sensitivity) Array.Clear(row);
        for (var i = 0; i < game.MarketCount; i++) ClearMarket(i, rents);
    }

    private static double[][] Table(int rows, int columns)
    {
        var table = new double[rows][];
        for (var row = 0; row < rows; row++) table[row] = new double[columns];
        return table;
    }

    private void ClearMarket(int market, double[] rents)
    {
        var charge = Damping * Slopes[market];
        for (var f = 0; f < rents.Length; f++)
        {
            entryPrice[f] = game.Cost[f][market] + rents[f] - charge * Anchor[f][market];
            response[f] = 1 / (2 * game.Quadratic[f][market] + charge);
            capacity[f] = Math.Min(game.Capacity[f][market], game.TotalCapacity[f]);
        }

        var price = prices[market] = ClearingPrice(market);
        var (excess, steepness) = ExcessSupply(market, price);
        var count = 0;
        for (var f = 0; f < rents.Length; f++)
        {
            var sales = response[f] * (price - entryPrice[f]);
            if (sales > 0 && sales < capacity[f])
            {
                marginal[count++] = f;
                // Steep supply magnifies the price's rounding error, so the last Newton step is taken in the quantities.
                sales -= response[f] * excess / steepness;
            }

            Totals[f] += Sales[f][market] = Math.Clamp(sales, 0, capacity[f]);
        }

        foreach (var f in marginal.AsSpan(0, count))
        {
            Sensitivity[f][f] += response[f];
            foreach (var g in marginal.AsSpan(0, count)) Sensitivity[f][g] -= response[f] * response[g] / steepness;
        }
    }

    /// <summary>Newton's method inside a bracket, which is exact once it stands on the right linear piece.</summary>
    private double ClearingPrice(int market)
    {
        var high = game.Intercept[market];
        var low = high;
        foreach (var entry in entryPrice) low = Math.Min(low, entry);
        var resolution = 4e-16 * Math.Max(high, -low);
        var price = Math.Clamp(prices[market], low, high);
        for (var step = 0; step < ClearingSteps && high - low > resolution; step++)
        {
            var (excess, steepness) = ExcessSupply(market, price);
            if (Math.Abs(excess) <= resolution * steepness) break;
            if (excess > 0) high = price;
            else low = price;
            price -= excess / steepness;
            if (!(price > low && price < high)) price = (low + high) / 2;
        }

        return price;
    }

    private (double Excess, double Steepness) ExcessSupply(int market, double price)
    {
        var (excess, steepness) = ((price - game.Intercept[market]) / game.Slope[market], 1 / game.Slope[market]);
        for (var f = 0; f < response.Length; f++)
        {
            var sales = response[f] * (price - entryPrice[f]);
            if (sales <= 0) continue;
            excess += sales < capacity[f] ? sales : capacity[f];
            if (sales < capacity[f]) steepness += response[f];
        }

        return (excess, steepness);
    }
}
