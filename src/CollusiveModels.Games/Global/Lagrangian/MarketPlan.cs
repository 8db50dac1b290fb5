namespace CollusiveModels.Games;

/// <summary>What the firms sell in one market.</summary>
/// <param name="Sales">By firm.</param>
/// <param name="Total">Q.</param>
/// <param name="Rows">What the market adds to each row of the reduced game.</param>
internal sealed record MarketPlan(double[] Sales, double Total, double[] Rows);
