namespace CollusiveModels.Games;

/// <summary>
/// Ranges for the sales (first, by cell), the markets' totals, and each firm's total sales, deviation rent and gain.
/// </summary>
internal sealed class Box
{
    private readonly ReducedGame game;
    private readonly Interval[] ranges;

    /// <summary>The box that holds every sustainable plan.</summary>
    public Box(ReducedGame game)
    {
        this.game = game;
        ranges = new Interval[game.Cells.Length + game.Markets + 3 * game.Firms];
        Array.Fill(ranges, new Interval(0, double.PositiveInfinity));
        for (var c = 0; c < game.Cells.Length; c++) ranges[c] = new Interval(0, game.Limit[c]);
        for (var f = 0; f < game.Firms; f++)
        {
            ranges[Sold(f)] = new Interval(0, double.IsFinite(game.Total[f]) ? game.Total[f] : 0);
            ranges[Gain(f)] = new Interval(game.LeastGain[f], double.PositiveInfinity);
        }
    }

    private Box(Box other) => (game, ranges) = (other.game, [.. other.ranges]);

    public int Count => ranges.Length;

    public ref Interval this[int index] => ref ranges[index];

    public int Total(int market) => game.Cells.Length + market;

    /// <summary>Held at 0 for a firm with no total capacity.</summary>
    public int Sold(int firm) => Total(game.Markets) + firm;

    public int Rent(int firm) => Sold(game.Firms) + firm;

    public int Gain(int firm) => Rent(game.Firms) + firm;

    public Box Copy() => new(this);

    /// <summary>The range of m = α − c − βQ + βq.</summary>
    public Interval Opening(int c)
    {
        var (market, cell) = (c / game.Firms, game.Cells[c]);
        var (slope, total, sum) = (game.Slope[market], ranges[Total(market)], Sum(market * game.Firms, game.Firms, 1));
        var byTotal = new Interval(
            cell.Opening(ranges[c].Lower, slope * total.Upper), cell.Opening(ranges[c].Upper, slope * total.Lower));
        var byRivals = new Interval(
            cell.Opening(ranges[c].Upper, slope * sum.Upper), cell.Opening(ranges[c].Lower, slope * sum.Lower));
        return byTotal.Intersect(byRivals).Widen(Rounding.Allowance * (Math.Abs(cell.Margin) + slope * sum.Upper));
    }

    /// <summary>Narrows the ranges by interval arithmetic. Returns false if no plan above the cutoff is left.</summary>
    public bool Propagate(double cutoff, Payoffs payoffs)
    {
        game.Twins.Order(ranges.AsSpan(Total(0), game.Markets));
        for (var f = 0; f < game.Firms; f++)
        {
            if (double.IsFinite(game.Total[f]) && !PropagateSum(Sold(f), f, game.Markets, game.Firms)) return false;
        }

        for (var i = 0; i < game.Markets; i++)
        {
            if (!PropagateSum(Total(i), i * game.Firms, game.Firms, 1)) return false;
        }

        PropagateRents(payoffs);
        return PropagateGains(cutoff);
    }

    private Interval Sum(int first, int count, int stride)
    {
        var (lower, upper) = (0.0, 0.0);
        for (var c = first; count-- > 0; c += stride) (lower, upper) = (lower + ranges[c].Lower, upper + ranges[c].Upper);
        return new Interval(lower, upper);
    }

    private bool PropagateSum(int index, int first, int count, int stride)
    {
        var parts = Sum(first, count, stride);
        parts = parts.Widen(Rounding.OfSum(count) * parts.Upper);
        var sum = ranges[index] = ranges[index].Intersect(parts);
        for (var c = first; count-- > 0; c += stride)
        {
            ranges[c] = ranges[c].Intersect(
                new(sum.Lower - parts.Upper + ranges[c].Upper, sum.Upper - parts.Lower + ranges[c].Lower));
            if (ranges[c].IsEmpty) return false;
        }

        return !sum.IsEmpty;
    }

    /// <summary>
    /// The rent rises with every opening. Where it is not unique the old and new ranges may hold different choices.
    /// </summary>
    private void PropagateRents(Payoffs payoffs)
    {
        var (least, most) = (new double[game.Cells.Length], new double[game.Cells.Length]);
        for (var c = 0; c < least.Length; c++) (least[c], most[c]) = Opening(c);
        for (var f = 0; f < game.Firms; f++)
        {
            var (low, high) = game.Delta[f] < 1 ? (payoffs.ClearingRent(f, least, 0), payoffs.ClearingRent(f, most, 0)) : (0, 0);
            var range = new Interval(Math.Min(low, high) * (1 - 1e-12), Math.Max(low, high) * (1 + 1e-12));
            var both = range.Intersect(ranges[Rent(f)]);
            ranges[Rent(f)] = both.IsEmpty ? range : both;
        }
    }

    private bool PropagateGains(double cutoff)
    {
        var (best, size) = (0.0, 0.0);
        for (var f = 0; f < game.Firms; f++)
        {
            var gain = ranges[Gain(f)] = ranges[Gain(f)].Intersect(ProfitRange(f) - game.NashProfit[f]);
            if (gain.IsEmpty || gain.Upper <= 0) return false;
            var term = game.Weight[f] * Math.Log(gain.Upper);
            (best, size) = (best + term, size + Math.Abs(term) + game.Weight[f]);
        }

        // No firm's logarithm can fall short of its best by more than all together may.
        var spare = best + Rounding.Allowance * size - cutoff;
        for (var f = 0; f < game.Firms; f++)
        {
            ref var gain = ref ranges[Gain(f)];
            gain = gain with { Lower = Math.Max(gain.Lower, gain.Upper * Math.Max(1e-300, Math.Exp(-spare / game.Weight[f]))) };
        }

        return spare > 0;
    }

    private Interval ProfitRange(int firm)
    {
        var (least, most, size) = (0.0, 0.0, game.NashProfit[firm]);
        for (var i = 0; i < game.Markets; i++)
        {
            var c = i * game.Firms + firm;
            var (cell, sales, opening) = (game.Cells[c], ranges[c], Opening(c));
            least += Math.Min(cell.Earnings(sales.Lower, opening.Lower), cell.Earnings(sales.Upper, opening.Lower));
            most += cell.Earnings(sales.Clamp(opening.Upper / (2 * cell.Curvature)), opening.Upper);
            size += (opening.Size + cell.Curvature * sales.Upper) * sales.Upper;
        }

        return new Interval(least, most).Widen(Rounding.OfSum(game.Markets) * size);
    }
}
