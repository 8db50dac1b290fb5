namespace CollusiveModels.Games;

/// <summary>One firm in one market. Its methods take the market's total as the fall in price it causes, βQ.</summary>
/// <param name="Margin">α − c.</param>
/// <param name="OwnSlope">β/n, when n identical firms were merged: each deviates alone.</param>
/// <param name="Quadratic">d, the coefficient of q² in the cost.</param>
/// <param name="Capacity">May be infinite.</param>
internal readonly record struct Cell(double Margin, double OwnSlope, double Quadratic, double Capacity)
{
    /// <summary>k.</summary>
    public double Curvature => OwnSlope + Quadratic;

    public double Profit(double sales, double fall) => (Margin - fall - Quadratic * sales) * sales;

    /// <summary>m: price less unit cost, were the firm to sell nothing.</summary>
    public double Opening(double sales, double fall) => Margin - fall + OwnSlope * sales;

    /// <summary>The t that maximises <see cref="Earnings"/> within the capacity.</summary>
    public double Reply(double opening) => Math.Clamp(opening / (2 * Curvature), 0, Capacity);

    /// <summary>(m − k t) t.</summary>
    public double Earnings(double reply, double opening) => (opening - Curvature * reply) * reply;
}
