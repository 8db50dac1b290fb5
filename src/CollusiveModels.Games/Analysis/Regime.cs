namespace CollusiveModels.Games;

/// <summary>A plan in an economist's terms: perfect competition, Nash or collusion. Immutable.</summary>
public sealed class Regime
{
    internal Regime(GameData game, Plan plan, Regime? competition)
    {
        var markets = new MarketOutcome[game.MarketCount];
        var (outputs, revenues, margins) = (new double[game.FirmCount], new double[game.FirmCount], new double[game.FirmCount]);
        var (surplus, sales) = (0.0, new double[game.FirmCount]);
        for (var i = 0; i < markets.Length; i++)
        {
            var (price, output, margin, profit) = (plan.Prices[i], plan.Totals[i], 0.0, 0.0);
            for (var f = 0; f < sales.Length; f++)
            {
                var q = sales[f] = plan.Sales[f][i];
                var overMarginalCost = (price - game.Cost[f][i] - 2 * game.Quadratic[f][i] * q) * q;
                margin += overMarginalCost;
                profit += overMarginalCost + game.Quadratic[f][i] * q * q;
                outputs[f] += q;
                revenues[f] += price * q;
                margins[f] += overMarginalCost;
            }

            var consumers = game.Slope[i] * output * output / 2;
            surplus += consumers;
            markets[i] = Describe(price, sales, Ratio(margin, price * output), consumers, profit, competition?.Markets[i]);
        }

        var (allOutput, allRevenue) = (outputs.Sum(), revenues.Sum());
        (Plan, Markets, Outputs) = (plan, markets, outputs);
        Overall = Describe(
            Ratio(allRevenue, allOutput), outputs, Ratio(margins.Sum(), allRevenue), surplus, plan.Profits.Sum(),
            competition?.Overall);
        Shares = Array.ConvertAll(outputs, own => Ratio(own, allOutput) ?? 0);
        var markups = new double?[game.FirmCount];
        for (var f = 0; f < markups.Length; f++) markups[f] = Ratio(margins[f], revenues[f]);
        Markups = markups;
    }

    /// <summary>The quantities, prices and profits.</summary>
    public Plan Plan { get; }

    /// <summary>All markets together.</summary>
    public MarketOutcome Overall { get; }

    /// <summary>Each market.</summary>
    public IReadOnlyList<MarketOutcome> Markets { get; }

    /// <summary>Each firm's sales in all markets.</summary>
    public IReadOnlyList<double> Outputs { get; }

    /// <summary>Each firm's share of all sales, from 0 to 1.</summary>
    public IReadOnlyList<double> Shares { get; }

    /// <summary>Each firm's <see cref="MarketOutcome.Markup"/>; null for a firm with no revenue.</summary>
    public IReadOnlyList<double?> Markups { get; }

    private static double? Ratio(double part, double whole) => whole > 0 ? part / whole : null;

    private static MarketOutcome Describe(
        double? price, double[] sales, double? markup, double surplus, double profit, MarketOutcome? ideal)
    {
        var (output, squares) = (0.0, 0.0);
        foreach (var own in sales) (output, squares) = (output + own, squares + own * own);
        return new MarketOutcome
        {
            Price = price,
            Output = output,
            Markup = markup,
            Hhi = 10_000 * Ratio(squares, output * output),
            ConsumerSurplus = surplus,
            Profit = profit,
            DeadweightLoss = ideal is null ? 0 : ideal.Welfare - (surplus + profit),
        };
    }
}
