namespace CollusiveModels.Games;

/// <summary>The rows' multipliers, gathered by firm into the weights of a market's Lagrangian.</summary>
/// <param name="Profit">a = u + μ.</param>
/// <param name="Deviation">b = (1 − δ) μ.</param>
/// <param name="Rent">γ.</param>
internal sealed record MarketWeights(double[] Profit, double[] Deviation, double[] Rent)
{
    public static MarketWeights Of(ReducedGame game, double[] multipliers)
    {
        var weights = new MarketWeights(new double[game.Firms], new double[game.Firms], new double[game.Firms]);
        for (var k = 0; k < game.Rows.Length; k++)
        {
            var (kind, f) = game.Rows[k];
            (kind == RowKind.Capacity ? weights.Rent : weights.Profit)[f] += multipliers[k];
            if (kind == RowKind.Incentive) weights.Deviation[f] = (1 - game.Delta[f]) * multipliers[k];
        }

        return weights;
    }
}
