namespace CollusiveModels.Games;

/// <summary>What one firm would sell, and earn, if its rivals' sales stayed put.</summary>
/// <param name="Quantities">t: its sales in each market.</param>
/// <param name="Rent">γ: the shadow price of its total capacity.</param>
/// <param name="Profit">π*: its deviation profit.</param>
internal sealed record BestResponse(double[] Quantities, double Rent, double Profit)
{
    public static BestResponse To(GameData game, int firm, double[] margins)
    {
        var quantities = new double[game.MarketCount];
        var (rent, idle) = (0.0, 0.0);
        if (Supply(game, firm, margins, rent, quantities) > game.TotalCapacity[firm])
        {
            rent = ClearingRent(game, firm, margins, quantities);
            idle = game.TotalCapacity[firm] - Supply(game, firm, margins, rent, quantities);
        }

        // In a nearly flat market, rounding in the rent makes the sales miss the total capacity. The difference is worth the
        // rent.
        return new BestResponse(quantities, rent, game.Profit(firm, quantities, margins) + rent * idle);
    }

    /// <summary>Fills in t = clamp((m − γ) / 2k, 0, capacity) and returns its sum.</summary>
    private static double Supply(GameData game, int firm, double[] margins, double rent, double[] quantities)
    {
        var total = 0.0;
        for (var i = 0; i < margins.Length; i++)
            total += quantities[i] = Math.Clamp((margins[i] - rent) / (2 * game.Curvature(firm, i)), 0, game.Capacity[firm][i]);
        return total;
    }

    /// <summary>Supply is piecewise linear in γ: bisect over the sorted breakpoints, then interpolate.</summary>
    private static double ClearingRent(GameData game, int firm, double[] margins, double[] scratch)
    {
        var breakpoints = new double[2 * margins.Length + 1];
        for (var i = 0; i < margins.Length; i++)
        {
            breakpoints[2 * i] = Math.Max(0, margins[i]);
            breakpoints[2 * i + 1] = Math.Max(0, margins[i] - 2 * game.Curvature(firm, i) * game.Capacity[firm][i]);
        }

        Array.Sort(breakpoints);
        var limit = game.TotalCapacity[firm];
        var (low, high) = (0, breakpoints.Length - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (Supply(game, firm, margins, breakpoints[middle], scratch) > limit) low = middle;
            else high = middle;
        }

        var above = Supply(game, firm, margins, breakpoints[low], scratch);
        var below = Supply(game, firm, margins, breakpoints[high], scratch);
        return breakpoints[high] - (breakpoints[high] - breakpoints[low]) * (limit - below) / (above - below);
    }
}
