using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// Profits and best responses of a reduced game at some sales, in linear time and in buffers that are used again.
/// </summary>
internal sealed class Payoffs(ReducedGame game)
{
    /// <summary>m, by cell.</summary>
    public double[] Opening { get; } = new double[game.Cells.Length];

    /// <summary>βQ, by market.</summary>
    public double[] Fall { get; } = new double[game.Markets];

    /// <summary>t: the best responses, by cell.</summary>
    public double[] Reply { get; } = new double[game.Cells.Length];

    /// <summary>ρ: what total capacity is worth to each firm when it deviates.</summary>
    public double[] Rent { get; } = new double[game.Firms];

    public double[] Gain { get; } = new double[game.Firms];

    /// <summary>π* − π.</summary>
    public double[] Regret { get; } = new double[game.Firms];

    public double[] Sold { get; } = new double[game.Firms];

    public static Payoffs At(ReducedGame game, double[] sales)
    {
        var payoffs = new Payoffs(game);
        payoffs.MoveTo(sales);
        return payoffs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(double[] sales)
    {
        var firms = game.Firms;
        for (var f = 0; f < firms; f++) (Gain[f], Regret[f], Sold[f]) = (-game.NashProfit[f], 0, 0);
        for (var i = 0; i < game.Markets; i++)
        {
            var total = 0.0;
            for (var f = 0; f < firms; f++) total += sales[i * firms + f];
            var fall = Fall[i] = game.Slope[i] * total;
            for (int f = 0, c = i * firms; f < firms; f++, c++)
            {
                Gain[f] += game.Cells[c].Profit(sales[c], fall);
                Sold[f] += sales[c];
                Opening[c] = game.Cells[c].Opening(sales[c], fall);
            }
        }

        for (var f = 0; f < firms; f++) Rent[f] = ClearingRent(f, Opening, Rent[f]);
        for (var i = 0; i < game.Markets; i++)
        {
            for (int f = 0, c = i * firms; f < firms; f++, c++)
            {
                var reply = Reply[c] = game.Cells[c].Reply(Opening[c] - Rent[f]);
                Regret[f] += (Opening[c] - Rent[f] - game.Cells[c].Curvature * (reply + sales[c])) * (reply - sales[c]);
            }
        }

        for (var f = 0; f < firms; f++)
        {
            if (Rent[f] > 0) Regret[f] += Rent[f] * (game.Total[f] - Sold[f]);
        }
    }

    /// <summary>
    /// The least ρ ≥ 0 at which the replies to these openings fit the total capacity, by bracketed Newton steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ClearingRent(int firm, double[] openingByCell, double guess)
    {
        var total = game.Total[firm];
        if (double.IsInfinity(total)) return 0;
        var (rent, low, high) = (guess, -1.0, double.PositiveInfinity);
        for (var iteration = 0; iteration < 200; iteration++)
        {
            var (excess, rate, largest) = (-total, 0.0, 0.0);
            for (var c = firm; c < openingByCell.Length; c += game.Firms)
            {
                ref readonly var cell = ref game.Cells[c];
                var reply = cell.Reply(openingByCell[c] - rent);
                excess += reply;
                if (reply > 0 && reply < cell.Capacity) rate += 0.5 / cell.Curvature;
                if (openingByCell[c] > largest) largest = openingByCell[c];
            }

            if (Math.Abs(excess) <= 1e-13 * total || (rent == 0 && excess < 0)) break;
            (low, high) = excess > 0 ? (rent, Math.Min(high, largest)) : (low, rent);
            var next = Math.Max(0, rent + excess / rate);
            if (Math.Abs(next - rent) <= 1e-15 * largest || high - low <= 1e-15 * largest) break;
            rent = next > low && next < high ? next : (Math.Max(0, low) + high) / 2;
        }

        return rent;
    }
}
