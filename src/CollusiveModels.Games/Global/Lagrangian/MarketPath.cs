using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// Maximises one market's Lagrangian, Σ a·profit − b·deviation profit − γ·q, exactly. For a fixed total Q it is a concave
/// knapsack
/// with a multiplier λ, whose solution is piecewise linear in Q. This follows it from Q = 0 and maximises the parabola on each
/// piece. Whatever a piece misses the knapsack's optimality conditions by is added to its value, so the result is an upper bound
/// even if rounding misleads the path. Not thread-safe.
/// </summary>
internal sealed class MarketPath(ReducedGame game, Deviation[] deviations, MarketWeights weights)
{
    /// <summary>Stands in for the missing curvature of linear costs when two firms trade places.</summary>
    private const double TieBreak = 1e-13;

    private readonly Seller[] sellers = new Seller[game.Firms];
    private double slope, total, level, levelRate;

    private enum Place
    {
        Low,
        Between,
        High,
    }

    /// <summary>Returns a bound on the maximum over totals in the range, and writes the sales that reach it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Maximize(int market, Interval totals, Span<double> best)
    {
        Begin(market);
        var (bound, bestValue) = (double.NegativeInfinity, double.NegativeInfinity);
        for (var piece = 0; piece < 100 + 20 * sellers.Length * sellers.Length; piece++)
        {
            var (value, size) = Evaluate();
            var moves = FindRates();
            var (length, change) = moves ? NextChange() : (0, -1);
            if (moves && change < 0) break;
            var (from, to) = (Math.Max(0, totals.Lower - total), Math.Min(length, totals.Upper - total));
            if (from <= to + Rounding.Allowance * total)
            {
                var (linear, quadratic, shortfall) = Expand(length);
                var at = quadratic < 0 ? -linear / (2 * quadratic) : linear + quadratic * (from + to) > 0 ? to : from;
                at = Math.Clamp(Math.Min(Math.Max(at, from), to), 0, length);
                value += (linear + quadratic * at) * at;
                bound = Math.Max(
                    bound, value + shortfall + Rounding.Allowance * (size + Math.Abs(linear * at) + Math.Abs(value)));
                if (value > bestValue)
                {
                    bestValue = value;
                    for (var f = 0; f < sellers.Length; f++) best[f] = sellers[f].SalesAfter(at);
                }
            }

            if (!moves || total + length > totals.Upper) return double.IsNaN(bound) ? double.PositiveInfinity : bound;
            Advance(length, change);
        }

        return double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(int market)
    {
        (slope, total, level, levelRate) = (game.Slope[market], 0, 0, 0);
        for (int f = 0, c = market * game.Firms; f < sellers.Length; f++, c++)
        {
            var cell = game.Cells[c];
            sellers[f] = new Seller
            {
                Deviation = deviations[c],
                Limit = game.Limit[c],
                ProfitWeight = weights.Profit[f],
                DeviationWeight = cell.Capacity > 0 ? weights.Deviation[f] : 0,
                Rent = weights.Rent[f],
                InverseBend = 0.5 / cell.Curvature,
            };
            while (cell.Margin > deviations[c].End(sellers[f].ReplyPiece)) sellers[f].ReplyPiece++;
        }
    }

    /// <summary>
    /// The Lagrangian here, and the size of its terms. If no firm is between its bounds, the keenest idle one enters.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Value, double Size) Evaluate()
    {
        var (value, size, fall, keenest, anyBetween) = (0.0, 0.0, slope * total, -1, false);
        for (var f = 0; f < sellers.Length; f++)
        {
            ref var s = ref sellers[f];
            s.Opening = s.Cell.Opening(s.Sales, fall);
            s.Reply = s.Deviation.Reply(s.Opening);
            s.Marginal = s.ProfitWeight * (s.Cell.Margin - fall - 2 * s.Cell.Quadratic * s.Sales)
                - s.Rent - s.DeviationWeight * s.Cell.OwnSlope * s.Reply;
            value += s.ProfitWeight * s.Cell.Profit(s.Sales, fall) - s.Rent * s.Sales
                - s.DeviationWeight * s.Deviation.Earnings(s.Reply, s.Opening);
            size += (s.ProfitWeight * s.Sales + s.DeviationWeight * s.Reply) * (Math.Abs(s.Cell.Margin) + fall)
                + s.Rent * s.Sales;
            anyBetween |= s.Place == Place.Between;
            if (s.Place == Place.Low && s.Limit > 0 && (keenest < 0 || s.Marginal > sellers[keenest].Marginal)) keenest = f;
        }

        if (!anyBetween && keenest >= 0) (sellers[keenest].Place, level) = (Place.Between, sellers[keenest].Marginal);
        return (value, size);
    }

    /// <summary>dq/dQ and dλ/dQ, from d(marginal) = −v dQ − D dq. Returns false when every firm sells all it can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindRates()
    {
        var (sum, largest, reference) = (0.0, 0.0, 0.0);
        foreach (ref var s in sellers.AsSpan())
        {
            var bend = s.ReplyPiece % 2 == 1 ? s.DeviationWeight * s.Cell.OwnSlope * s.InverseBend : 0;
            (s.Cross, s.Stiffness) =
                ((s.ProfitWeight - bend) * slope, 2 * s.ProfitWeight * s.Cell.Quadratic + bend * s.Cell.OwnSlope);
            sum += s.Give = s.Place == Place.Between ? 1 / (s.Stiffness + TieBreak * s.ProfitWeight * slope) : 0;
            s.Rate = 0;
            if (s.Give > largest) (largest, reference) = (s.Give, s.Cross);
        }

        if (sum == 0) return false;

        // Measuring v from the softest firm keeps its huge 1/D from amplifying rounding errors.
        var offset = 1.0;
        foreach (ref var s in sellers.AsSpan()) offset += s.Give * (s.Cross - reference);
        offset /= sum;
        levelRate = -reference - offset;
        foreach (ref var s in sellers.AsSpan())
        {
            s.Pull = offset - (s.Cross - reference);
            s.Rate = s.Give * s.Pull;
        }

        return true;
    }

    /// <summary>How far Q can rise before a firm's sales (change 2f) or reply (2f + 1) meet or leave a bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Length, int Change) NextChange()
    {
        var (length, change) = (double.PositiveInfinity, -1);
        for (var candidate = 0; candidate < 2 * sellers.Length; candidate++)
        {
            ref var s = ref sellers[candidate >> 1];
            var (room, rate) = (candidate & 1) == 0 ? s.SalesRoom(level) : s.ReplyRoom(slope);
            if (rate > 0 && room < length * rate) (length, change) = (Math.Max(0, room / rate), candidate);
        }

        return (length, change);
    }

    /// <summary>
    /// The piece's parabola, and the most that other sales with the same total could add to it (by concavity in q).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Linear, double Quadratic, double Shortfall) Expand(double length)
    {
        var (linear, quadratic, shortfall) = (0.0, 0.0, 0.0);
        foreach (ref var s in sellers.AsSpan())
        {
            var openingRate = s.Cell.OwnSlope * s.Rate - slope;
            var replyRate = s.ReplyPiece % 2 == 1 ? openingRate * s.InverseBend : 0;
            linear += s.Marginal * s.Rate - slope * (s.ProfitWeight * s.Sales - s.DeviationWeight * s.Reply);
            quadratic -= s.ProfitWeight * (slope + s.Cell.Quadratic * s.Rate) * s.Rate
                + 0.5 * s.DeviationWeight * openingRate * replyRate;

            var first = s.Marginal - level;
            var final = first - (s.Cross + s.Stiffness * s.Rate + levelRate) * length;
            var (more, less) = (double.MaxNative(first, final), -double.MinNative(first, final));
            var wrong = s.Place == Place.Low ? more : s.Place == Place.High ? less : double.MaxNative(more, less);
            if (wrong > 0 && length > 0) shortfall += wrong * s.Limit;
        }

        return (linear, quadratic, shortfall);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(double length, int change)
    {
        foreach (ref var seller in sellers.AsSpan()) seller.Sales = seller.SalesAfter(length);
        ref var s = ref sellers[change >> 1];
        if ((change & 1) == 1) s.ReplyPiece = s.NextPiece(s.Cell.OwnSlope * s.Rate > slope ? 1 : -1);
        else if (s.Place != Place.Between) s.Place = Place.Between;
        else (s.Place, s.Sales) = s.Rate > 0 ? (Place.High, s.Limit) : (Place.Low, 0);
        (level, total) = (level + levelRate * length, 0);
        foreach (ref var seller in sellers.AsSpan()) total += seller.Sales;
    }

    private struct Seller
    {
        public Deviation Deviation;
        public double Limit, ProfitWeight, DeviationWeight, Rent, InverseBend;
        public Place Place;
        public int ReplyPiece;
        public double Sales, Opening, Reply, Marginal;

        /// <summary>v, D, 1/D while between the bounds, d(marginal − λ)/dQ at fixed sales, and dq/dQ.</summary>
        public double Cross, Stiffness, Give, Pull, Rate;

        public readonly Cell Cell => Deviation.Cell;

        /// <summary>Skips the pieces that have no length.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int NextPiece(int direction)
        {
            var piece = ReplyPiece + direction;
            while (piece is > 0 and < Deviation.Pieces - 1 && Deviation.End(piece - 1) == Deviation.End(piece))
                piece += direction;
            return piece;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double SalesAfter(double length) => double.MinNative(double.MaxNative(Sales + Rate * length, 0), Limit);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly (double Room, double Rate) SalesRoom(double level) => Place switch
        {
            Place.Low => (level - Marginal, Limit > 0 ? Pull : 0),
            Place.High => (Marginal - level, -Pull),
            _ => Rate > 0 ? (Limit - Sales, Rate) : (Sales, -Rate),
        };

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly (double Room, double Rate) ReplyRoom(double slope)
        {
            var rate = DeviationWeight > 0 ? Cell.OwnSlope * Rate - slope : 0;
            return rate > 0 ? (Deviation.End(ReplyPiece) - Opening, rate) : (Opening - Deviation.End(ReplyPiece - 1), -rate);
        }
    }
}
