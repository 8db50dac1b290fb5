using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>The paper's closed forms and sufficient conditions for Cournot games.</summary>
public static class CournotTheory
{
    /// <summary>
    /// Equation (15): a firm's deviation profit in a game with one market, as an expression of its rivals' sales.
    /// </summary>
    /// <exception cref="ModelException">The game has several markets, or no such firm.</exception>
    public static Expression DeviationProfit(this CournotGame game, int firm, Expression rivalsSales)
    {
        ArgumentNullException.ThrowIfNull(game);
        if (game.Markets.Count != 1)
            throw new ModelException("The closed form (15) is for one market. Use Plan.DeviationProfits for this game.");
        if (firm < 0 || firm >= game.Firms.Count)
            throw new ModelException($"There is no firm at position {firm}. Give 0 to {game.Firms.Count - 1}.");

        var data = game.Data;
        var (k, capacity) = (data.Curvature(firm, 0), SingleCapacity(data, firm));
        var margin = data.Intercept[0] - data.Cost[firm][0] - data.Slope[0] * rivalsSales;
        var unconstrained = If(margin >= 0, Square(margin) / (4 * k), 0);
        return double.IsFinite(capacity)
            ? If(margin >= 2 * k * capacity, (margin - k * capacity) * capacity, unconstrained)
            : unconstrained;
    }

    /// <summary>
    /// Corollary 1: whether all firms gain, sustainably, from cutting their Nash sales by the same small share.
    /// That is so if δ Σ β q R &gt; π^N − Σ k q² for each firm at Nash.
    /// </summary>
    public static bool ProportionalCutHelpsAll(this CournotGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        var (data, nash) = (game.Data, NashByMarket.Solve(game.Data));
        return nash.Sales.Index().All(firm =>
        {
            var (f, q) = firm;
            var relief = q.Select((own, i) => data.Slope[i] * own * (nash.Totals[i] - own)).Sum();
            var loss = nash.Profits[f] - q.Select((own, i) => data.Curvature(f, i) * own * own).Sum();
            return data.Delta[f] * relief - loss > Bargain.NegligibleGain * nash.Profits[f];
        });
    }

    /// <summary>
    /// Proposition 4: whether (10) is known to be convex, so that a local optimum is global. That needs one market, linear
    /// costs, and condition (14), π^N &gt; (1 − δ) β capacity², for every firm that sells less than its capacity at Nash.
    /// </summary>
    public static bool IsKnownConvex(this CournotGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        var data = game.Data;
        if (data.MarketCount != 1 || data.Quadratic.Any(own => own[0] != 0)) return false;
        var nash = NashByMarket.Solve(data);
        return Enumerable.Range(0, data.FirmCount).All(f =>
        {
            var capacity = SingleCapacity(data, f);
            return nash.Sales[f][0] >= capacity * (1 - 1e-12)
                || nash.Profits[f] > (data.Delta[f] == 1 ? 0 : (1 - data.Delta[f]) * data.Slope[0] * capacity * capacity);
        });
    }

    private static double SingleCapacity(GameData game, int firm) => Math.Min(game.Capacity[firm][0], game.TotalCapacity[firm]);
}
