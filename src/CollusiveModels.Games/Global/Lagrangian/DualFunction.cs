using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// The Lagrangian bound at given multipliers y ≥ 0. With Λ the largest value of Σ y·row, every sustainable plan has
/// Σ u·gain ≤ Λ, and hence Σ w ln(gain) ≤ Σ w ln(w Λ / (u Σw)). Λ is a sum over markets once each deviating firm's total
/// capacity is shared out among them, which can only lower π* and so relaxes (7).
/// </summary>
internal sealed class DualFunction
{
    /// <summary>Fewer cells than this are not worth a second thread.</summary>
    private const int CellsPerTask = 2000;

    private readonly double[] replyLimit;

    /// <param name="game">The game.</param>
    /// <param name="reference">Sales at which the shared-out capacities lose nothing.</param>
    public DualFunction(ReducedGame game, double[] reference)
    {
        (Game, Reference) = (game, reference);
        replyLimit = Array.ConvertAll(game.Cells, cell => cell.Capacity);
        var payoffs = new Payoffs(game);
        payoffs.MoveTo(reference);
        for (var f = 0; f < game.Firms; f++)
        {
            if (double.IsFinite(game.Total[f])) ShareOut(f, payoffs.Reply);
        }
    }

    public ReducedGame Game { get; }

    public double[] Reference { get; }

    /// <summary>The bound that follows from Λ; −∞ if Λ leaves no room for every firm's least gain.</summary>
    public double Bound(double[] multipliers, double lagrangian)
    {
        if (lagrangian <= Dense.Dot(Game.LeastGain, multipliers)) return double.NegativeInfinity;
        var (bound, share) = (0.0, lagrangian / Game.Weight.Sum());
        for (var f = 0; f < Game.Firms; f++) bound += Game.Weight[f] * Math.Log(Game.Weight[f] * share / multipliers[f]);
        return double.IsNaN(bound) ? double.PositiveInfinity : bound;
    }

    /// <summary>Λ, rounded up, and the sales by cell that reach it.</summary>
    public (double Lagrangian, double[] Sales) Maximize(double[] multipliers, Interval[] totals, int threads)
    {
        var weights = MarketWeights.Of(Game, multipliers, replyLimit);
        var (values, sales) = (new double[Game.Markets], new double[Game.Cells.Length]);
        var tasks = Math.Clamp(sales.Length / CellsPerTask, 1, threads);
        void SolveMarkets(int task)
        {
            var path = new MarketPath(Game);
            for (var i = values.Length * task / tasks; i < values.Length * (task + 1) / tasks; i++)
                values[i] = path.Maximize(i, weights, totals[i], sales.AsSpan(i * Game.Firms, Game.Firms));
        }

        if (tasks == 1) SolveMarkets(0);
        else Parallel.For(0, tasks, SolveMarkets);

        var (lagrangian, size) = (0.0, 0.0);
        foreach (var value in values) (lagrangian, size) = (lagrangian + value, size + Math.Abs(value));
        if (double.IsNegativeInfinity(lagrangian)) return (lagrangian, sales);
        for (var k = 0; k < multipliers.Length; k++)
        {
            var constant = multipliers[k] * Constant(Game.Rows[k]);
            (lagrangian, size) = (lagrangian + constant, size + Math.Abs(constant));
        }

        return (lagrangian + Rounding.OfSum(Game.Markets) * size, sales);
    }

    /// <summary>A market's sales with what they add to each row; each market carries an equal part of the rows' constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MarketPlan Describe(int market, ReadOnlySpan<double> sales)
    {
        var (rows, total) = (new double[Game.Rows.Length], 0.0);
        foreach (var own in sales) total += own;
        var fall = Game.Slope[market] * total;
        for (var k = 0; k < rows.Length; k++)
        {
            var (kind, f) = Game.Rows[k];
            var cell = Game.Cells[market * Game.Firms + f] with { Capacity = replyLimit[market * Game.Firms + f] };
            rows[k] = Constant(Game.Rows[k]) / Game.Markets + (kind == RowKind.Capacity ? -sales[f] : cell.Profit(sales[f], fall));
            if (kind != RowKind.Incentive) continue;
            var opening = cell.Opening(sales[f], fall);
            rows[k] -= (1 - Game.Delta[f]) * cell.Earnings(cell.Reply(opening), opening);
        }

        return new MarketPlan(sales.ToArray(), total, rows);
    }

    private double Constant(Row row) => row.Kind switch
    {
        RowKind.Gain => -Game.NashProfit[row.Firm],
        RowKind.Incentive => -Game.Delta[row.Firm] * Game.NashProfit[row.Firm],
        _ => Game.Total[row.Firm],
    };

    /// <summary>Each market gets the best response there, and a part of any capacity that the best response leaves idle.</summary>
    private void ShareOut(int firm, double[] reply)
    {
        double Appetite(int c) => reply[c] < Game.Cells[c].Capacity ? (reply[c] > 0 ? 1 : 0.1) / Game.Cells[c].Curvature : 0;

        var (used, appetite, total) = (0.0, 0.0, Game.Total[firm] * (1 - Rounding.OfSum(Game.Markets)));
        for (var c = firm; c < reply.Length; c += Game.Firms) (used, appetite) = (used + reply[c], appetite + Appetite(c));
        for (var c = firm; c < reply.Length; c += Game.Firms)
        {
            var extra = used > total ? reply[c] * (total / used - 1) : appetite > 0 ? (total - used) * Appetite(c) / appetite : 0;
            replyLimit[c] = Math.Min(replyLimit[c], reply[c] + extra);
        }
    }
}
