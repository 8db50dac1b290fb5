namespace CollusiveModels.Games;

/// <summary>
/// The plan of price-taking firms, which maximises welfare, by the proximal point method. A round's plan is the exact
/// equilibrium for costs changed by ε β (q − z), so the rounds end when that change is lost in the data's last digits.
/// Each round takes time in proportion to the markets. Prices and welfare are unique; firms that are alike sell alike.
/// </summary>
internal static class PerfectCompetition
{
    private const int Rounds = 200;
    private const double LeastDamping = 1e-6;

    /// <summary>The largest change of a cost, as a share of the market's intercept, that ends the rounds.</summary>
    private const double Tolerance = 1e-12;

    /// <summary>Costs this close to a tie may still be trading places after the last round, which changes no price.</summary>
    private const double NearTie = 1e-7;

    public static Plan Solve(GameData game)
    {
        var markets = new DampedMarkets(game);
        var rents = new CapacityRents(game, markets);
        var (settled, change) = (false, double.PositiveInfinity);
        for (var round = 0; round < Rounds && !(settled && change <= Tolerance); round++)
        {
            settled = rents.Settle();
            change = MoveAnchor(game, markets);
            markets.Damping = Math.Max(LeastDamping, markets.Damping / 10);
        }

        return settled && change <= NearTie
            ? new Plan(game, WithinTotalCapacity(game, markets))
            : throw new ArithmeticException(
                "The competitive equilibrium was not found. Bring the markets' units closer together.");
    }

    private static double MoveAnchor(GameData game, DampedMarkets markets)
    {
        var change = 0.0;
        for (var f = 0; f < game.FirmCount; f++)
        {
            var (sales, anchor) = (markets.Sales[f], markets.Anchor[f]);
            for (var i = 0; i < sales.Length; i++)
            {
                var scale = Math.Max(game.Intercept[i], -game.Cost[f][i]);
                change = Math.Max(change, markets.Damping * markets.Slopes[i] * Math.Abs(sales[i] - anchor[i]) / scale);
                anchor[i] = sales[i];
            }
        }

        return change;
    }

    private static double[][] WithinTotalCapacity(GameData game, DampedMarkets markets)
    {
        for (var f = 0; f < game.FirmCount; f++)
        {
            if (markets.Totals[f] <= game.TotalCapacity[f]) continue;
            for (var i = 0; i < game.MarketCount; i++) markets.Sales[f][i] *= game.TotalCapacity[f] / markets.Totals[f];
        }

        return markets.Sales;
    }
}
