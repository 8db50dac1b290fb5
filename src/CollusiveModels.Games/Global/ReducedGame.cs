namespace CollusiveModels.Games;

/// <summary>
/// The game as the global search sees it: in units near 1, and with identical firms merged into one that sells their sum.
/// For fixed market totals the problem is convex, so averaging over identical firms never makes a plan worse.
/// A cell is one firm in one market, at index market · Firms + firm.
/// </summary>
internal sealed class ReducedGame
{
    private readonly int[][] members;
    private readonly double quantityUnit;

    public ReducedGame(Bargain bargain)
    {
        var game = bargain.Game;
        members = IdenticalFirms(game);
        (Firms, Markets) = (members.Length, game.MarketCount);

        // Powers of two, so that rescaling rounds nothing.
        var priceUnit = Math.ScaleB(1, Math.ILogB(game.Intercept.Max()));
        quantityUnit = Math.ScaleB(1, Math.ILogB(game.Intercept.Zip(game.Slope, (intercept, slope) => intercept / slope).Max()));
        var profitUnit = priceUnit * quantityUnit;

        Slope = Array.ConvertAll(game.Slope, slope => slope * quantityUnit / priceUnit);
        Cells = new Cell[Firms * Markets];
        Nash = Reduce(bargain.Nash.Sales);
        (Total, Delta, Weight, NashProfit, LeastGain) =
            (new double[Firms], new double[Firms], new double[Firms], new double[Firms], new double[Firms]);
        for (var f = 0; f < Firms; f++)
        {
            var (first, count) = (members[f][0], members[f].Length);
            var total = game.TotalCapacity[first];
            Total[f] = total > 0 && total < game.Capacity[first].Sum() ? count * total / quantityUnit : double.PositiveInfinity;
            (Delta[f], Weight[f]) = (game.Delta[first], count * game.Weight[first]);
            NashProfit[f] = count * bargain.Nash.Profits[first] / profitUnit;
            LeastGain[f] = count * bargain.LeastGains[first] / profitUnit;
            LogOffset += Weight[f] * Math.Log(profitUnit / count);
            for (var i = 0; i < Markets; i++)
            {
                Cells[i * Firms + f] = new Cell(
                    (game.Intercept[i] - game.Cost[first][i]) / priceUnit, Slope[i] / count,
                    game.Quadratic[first][i] * quantityUnit / priceUnit / count,
                    total > 0 ? count * game.Capacity[first][i] / quantityUnit : 0);
            }
        }

        Limit = new double[Cells.Length];
        for (var f = 0; f < Firms; f++) LimitSales(f);
        (Rows, Twins) = (Row.AllOf(this), new TwinMarkets(Cells, Firms));
    }

    public int Firms { get; }

    public int Markets { get; }

    public Cell[] Cells { get; }

    /// <summary>β, by market.</summary>
    public double[] Slope { get; }

    /// <summary>By cell, a finite limit that the sales of every sustainable plan obey.</summary>
    public double[] Limit { get; }

    /// <summary>Nash sales, by cell.</summary>
    public double[] Nash { get; }

    /// <summary>Total capacities; infinite where the market capacities imply them.</summary>
    public double[] Total { get; }

    public double[] Delta { get; }

    public double[] Weight { get; }

    public double[] NashProfit { get; }

    /// <summary>The gain that a firm must exceed for a plan to count as collusive.</summary>
    public double[] LeastGain { get; }

    /// <summary>The constraints that tie the markets together. The first are the gains, in the firms' order.</summary>
    public Row[] Rows { get; }

    public TwinMarkets Twins { get; }

    /// <summary>Added to Σ w ln(gain) in these units, it gives the log objective in the game's own.</summary>
    public double LogOffset { get; }

    /// <summary>The position in the original game of a firm that was merged into this one.</summary>
    public int Original(int firm) => members[firm][0];

    /// <summary>How many identical firms were merged into this one.</summary>
    public int Members(int firm) => members[firm].Length;

    public double[] Reduce(double[][] quantities)
    {
        var sales = new double[Firms * Markets];
        for (var f = 0; f < Firms; f++)
        {
            foreach (var member in members[f])
            {
                for (var i = 0; i < Markets; i++) sales[i * Firms + f] += quantities[member][i] / quantityUnit;
            }
        }

        return sales;
    }

    public double[][] Expand(double[] sales)
    {
        var quantities = new double[members.Sum(group => group.Length)][];
        for (var f = 0; f < Firms; f++)
        {
            foreach (var member in members[f])
            {
                var own = quantities[member] = new double[Markets];
                for (var i = 0; i < Markets; i++) own[i] = sales[i * Firms + f] * quantityUnit / members[f].Length;
            }
        }

        return quantities;
    }

    /// <summary>The most the firm can earn in a market: what it would with no rival there.</summary>
    public double MonopolyProfit(int market, int firm)
    {
        var cell = Cells[market * Firms + firm];
        var sales = Math.Clamp(cell.Margin / (2 * (Slope[market] + cell.Quadratic)), 0, Math.Min(cell.Capacity, Total[firm]));
        return cell.Profit(sales, Slope[market] * sales);
    }

    private static int[][] IdenticalFirms(GameData game)
    {
        bool Same(int f, int g) =>
            (game.TotalCapacity[f], game.Delta[f], game.Weight[f]) == (game.TotalCapacity[g], game.Delta[g], game.Weight[g])
            && Array.TrueForAll([game.Cost, game.Quadratic, game.Capacity], table => table[f].AsSpan().SequenceEqual(table[g]));

        var groups = new List<List<int>>();
        for (var f = 0; f < game.FirmCount; f++)
        {
            if (groups.Find(group => Same(group[0], f)) is { } twins) twins.Add(f);
            else groups.Add([f]);
        }

        return [.. groups.Select(group => group.ToArray())];
    }

    /// <summary>
    /// A firm that gains cannot lose more in one market than it could earn, as a monopolist, in all the others.
    /// </summary>
    private void LimitSales(int firm)
    {
        var everywhere = Enumerable.Range(0, Markets).Sum(i => MonopolyProfit(i, firm));
        for (var i = 0; i < Markets; i++)
        {
            var cell = Cells[i * Firms + firm];
            var (curvature, affordable) = (Slope[i] + cell.Quadratic, everywhere * (1 + 1e-9) - MonopolyProfit(i, firm));
            var root = Math.Sqrt(cell.Margin * cell.Margin + 4 * curvature * affordable);
            var ruinous = cell.Margin >= 0 ? (cell.Margin + root) / (2 * curvature) : 2 * affordable / (root - cell.Margin);
            Limit[i * Firms + firm] = Math.Min(ruinous, Math.Min(cell.Capacity, Total[firm]));
        }
    }
}
