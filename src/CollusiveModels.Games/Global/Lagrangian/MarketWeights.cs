namespace CollusiveModels.Games;

/// <summary>The rows' multipliers, gathered by firm into the weights of a market's Lagrangian.</summary>
/// <param name="Profit">a = u + μ.</param>
/// <param name="Deviation">b = (1 − δ) μ.</param>
/// <param name="Rent">γ.</param>
/// <param name="ReplyLimit">τ, by cell: the most a deviating firm may sell.</param>
internal sealed record MarketWeights(double[] Profit, double[] Deviation, double[] Rent, double[] ReplyLimit)
{
    public static MarketWeights Of(ReducedGame game, double[] multipliers, double[] replyLimit)
    {
        var weights = new MarketWeights(new double[game.Firms], new double[game.Firms], new double[game.Firms], replyLimit);
        for (var k = 0; k < game.Rows.Length; k++)
        {
            var (kind, f) = game.Rows[k];
            (kind == RowKind.Capacity ? weights.Rent : weights.Profit)[f] += multipliers[k];
            if (kind == RowKind.Incentive) weights.Deviation[f] = (1 - game.Delta[f]) * multipliers[k];
        }

        return weights;
    }
}
