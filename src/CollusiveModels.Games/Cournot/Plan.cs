namespace CollusiveModels.Games;

/// <summary>What every firm sells in every market, with the prices and profits that follow. Immutable.</summary>
public sealed class Plan
{
    /// <summary>Takes ownership of <paramref name="quantities"/>.</summary>
    internal Plan(GameData game, double[][] quantities)
    {
        var totals = game.Totals(quantities);
        var (profits, deviations) = (new double[game.FirmCount], new double[game.FirmCount]);
        for (var f = 0; f < game.FirmCount; f++)
        {
            var margins = game.Margins(f, quantities[f], totals);
            profits[f] = game.Profit(f, quantities[f], margins);
            deviations[f] = BestResponse.To(game, f, margins).Profit;
        }

        (Sales, Totals, Profits, DeviationProfits) = (quantities, totals, profits, deviations);
        Prices = [.. totals.Select((total, i) => game.Intercept[i] - game.Slope[i] * total)];
    }

    /// <summary>Sales as [firm][market].</summary>
    public IReadOnlyList<IReadOnlyList<double>> Quantities => Sales;

    /// <summary>Each market's total sales.</summary>
    public IReadOnlyList<double> Totals { get; }

    /// <summary>Each market's price.</summary>
    public IReadOnlyList<double> Prices { get; }

    /// <summary>π: each firm's profit in one period.</summary>
    public IReadOnlyList<double> Profits { get; }

    /// <summary>π*: what each firm would earn by its best response, were the others to keep to the plan.</summary>
    public IReadOnlyList<double> DeviationProfits { get; }

    internal double[][] Sales { get; }
}
