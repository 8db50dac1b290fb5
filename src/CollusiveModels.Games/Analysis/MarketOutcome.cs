namespace CollusiveModels.Games;

/// <summary>
/// What a plan means for buyers and sellers, in one market or in all together. Ratios are null when nothing is sold.
/// </summary>
public sealed record MarketOutcome
{
    internal MarketOutcome()
    {
    }

    /// <summary>The price; over several markets, revenue divided by output.</summary>
    public double? Price { get; internal init; }

    /// <summary>All firms' sales.</summary>
    public double Output { get; internal init; }

    /// <summary>
    /// The Lerner index (price − marginal cost) / price, weighted by revenue. It includes the rents of scarce capacity.
    /// </summary>
    public double? Markup { get; internal init; }

    /// <summary>The Herfindahl-Hirschman index: the sum of the squared percentage shares of output, up to 10,000.</summary>
    public double? Hhi { get; internal init; }

    /// <summary>What buyers would have paid, less what they pay: ½ slope × output².</summary>
    public double ConsumerSurplus { get; internal init; }

    /// <summary>All firms' profits.</summary>
    public double Profit { get; internal init; }

    /// <summary>Consumer surplus and profit together.</summary>
    public double Welfare => ConsumerSurplus + Profit;

    /// <summary>
    /// Welfare under perfect competition less <see cref="Welfare"/>. Sales moved into one market can make it negative there.
    /// </summary>
    public double DeadweightLoss { get; internal init; }
}
