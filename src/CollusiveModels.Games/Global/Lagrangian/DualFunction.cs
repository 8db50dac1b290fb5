using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// The Lagrangian bound at given multipliers y ≥ 0. With Λ the largest value of Σ y·row, every sustainable plan has
/// Σ u·gain ≤ Λ, and hence Σ w ln(gain) ≤ Σ w ln(w Λ / (u Σw)). Λ is a sum over markets once π* is replaced by a sum of
/// <see cref="Deviation"/>s, which can only lower it and so relaxes (7).
/// </summary>
internal sealed class DualFunction
{
    /// <summary>Fewer cells than this are not worth a second thread.</summary>
    private const int CellsPerTask = 2000;

    private readonly Deviation[] deviations;
    private readonly double[] constantSizes;

    /// <param name="game">The game.</param>
    /// <param name="reference">The plan at which the allotments lose nothing, if its rents are in the ranges.</param>
    /// <param name="rents">By firm, a finite range for the rent of its total capacity when it deviates.</param>
    public DualFunction(ReducedGame game, Payoffs reference, Interval[] rents)
    {
        (Game, deviations) = (game, new Deviation[game.Cells.Length]);
        (Constants, constantSizes) = (new double[game.Rows.Length], new double[game.Rows.Length]);
        var unallotted = new double[game.Firms];
        for (var f = 0; f < game.Firms; f++) unallotted[f] = Allot(f, reference, rents[f]);
        for (var k = 0; k < Constants.Length; k++)
        {
            var (kind, f) = game.Rows[k];
            var trade = unallotted[f] * (unallotted[f] > 0 ? rents[f].Lower : rents[f].Upper);
            (Constants[k], constantSizes[k]) = kind switch
            {
                RowKind.Capacity => (game.Total[f], game.Total[f]),
                RowKind.Gain => (-game.NashProfit[f], game.NashProfit[f]),
                _ => (-game.Delta[f] * game.NashProfit[f] - (1 - game.Delta[f]) * trade,
                    game.NashProfit[f] + (rents[f].Size > 0 ? rents[f].Size * (game.Total[f] + Math.Abs(unallotted[f])) : 0)),
            };
        }
    }

    public ReducedGame Game { get; }

    /// <summary>By row, the part that belongs to no market.</summary>
    public double[] Constants { get; }

    /// <summary>The bound that follows from Λ; −∞ if Λ leaves no room for every firm's least gain.</summary>
    public double Bound(double[] multipliers, double lagrangian)
    {
        if (lagrangian <= Dense.Dot(Game.LeastGain, multipliers)) return double.NegativeInfinity;
        var (bound, share) = (0.0, lagrangian / Game.Weight.Sum());
        for (var f = 0; f < Game.Firms; f++) bound += Game.Weight[f] * Math.Log(Game.Weight[f] * share / multipliers[f]);
        return double.IsNaN(bound) ? double.PositiveInfinity : bound;
    }

    /// <summary>The largest Λ whose bound does not exceed the cutoff.</summary>
    public double Threshold(double[] multipliers, double cutoff)
    {
        var least = Dense.Dot(Game.LeastGain, multipliers);

        // The bound is Σw · ln Λ plus a constant, which any one Λ above the least gives.
        var ratio = Math.Exp((cutoff - Bound(multipliers, 2 * least)) / Game.Weight.Sum());
        return Math.Max(least, 2 * least * ratio * (1 - 10 * Rounding.Allowance));
    }

    /// <summary>Λ, rounded up, and the sales by cell that reach it.</summary>
    public (double Lagrangian, double[] Sales) Maximize(double[] multipliers, Interval[] totals, int threads)
    {
        var weights = MarketWeights.Of(Game, multipliers);
        var (values, sales) = (new double[Game.Markets], new double[Game.Cells.Length]);
        var tasks = Math.Clamp(sales.Length / CellsPerTask, 1, threads);
        void SolveMarkets(int task)
        {
            var path = new MarketPath(Game, deviations, weights);
            for (var i = values.Length * task / tasks; i < values.Length * (task + 1) / tasks; i++)
                values[i] = path.Maximize(i, totals[i], sales.AsSpan(i * Game.Firms, Game.Firms));
        }

        if (tasks == 1) SolveMarkets(0);
        else Parallel.For(0, tasks, SolveMarkets);

        var (lagrangian, size) = (Dense.Dot(multipliers, Constants), Dense.Dot(multipliers, constantSizes));
        foreach (var value in values) (lagrangian, size) = (lagrangian + value, size + Math.Abs(value));
        return (double.IsInfinity(lagrangian) ? lagrangian : lagrangian + Rounding.OfSum(Game.Markets) * size, sales);
    }

    /// <summary>A market's sales with what they add to each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MarketPlan Describe(int market, double[] sales)
    {
        var (rows, total) = (new double[Game.Rows.Length], 0.0);
        foreach (var own in sales) total += own;
        var fall = Game.Slope[market] * total;
        for (var k = 0; k < rows.Length; k++)
        {
            var (kind, f) = Game.Rows[k];
            ref readonly var deviation = ref deviations[market * Game.Firms + f];
            rows[k] = kind == RowKind.Capacity ? -sales[f] : deviation.Cell.Profit(sales[f], fall);
            if (kind != RowKind.Incentive) continue;
            var opening = deviation.Cell.Opening(sales[f], fall);
            rows[k] -= (1 - Game.Delta[f]) * deviation.Earnings(deviation.Reply(opening), opening);
        }

        return new MarketPlan(sales, total, rows);
    }

    /// <summary>
    /// Each market gets the reference's reply, and a part of what the replies leave idle at no rent. Returns T − Στ.
    /// </summary>
    private double Allot(int firm, Payoffs reference, Interval rents)
    {
        var (rent, total) = (rents.Clamp(reference.Rent[firm]), double.IsFinite(Game.Total[firm]) ? Game.Total[firm] : 0);
        double Reply(int c) => Game.Cells[c].Reply(reference.Opening[c] - rent);
        double Appetite(int c) => Reply(c) < Game.Cells[c].Capacity ? (Reply(c) > 0 ? 1 : 0.1) / Game.Cells[c].Curvature : 0;

        var (idle, appetite) = (total, 0.0);
        for (var c = firm; c < deviations.Length; c += Game.Firms) (idle, appetite) = (idle - Reply(c), appetite + Appetite(c));
        var share = rent == 0 && idle > 0 && appetite > 0 ? idle / appetite : 0;
        for (var c = firm; c < deviations.Length; c += Game.Firms)
        {
            var allotment = rents.Width > 0 ? Math.Min(Game.Cells[c].Capacity, Reply(c) + share * Appetite(c)) : 0;
            deviations[c] = new Deviation(Game.Cells[c], allotment, rents);
            total -= allotment;
        }

        return total;
    }
}
