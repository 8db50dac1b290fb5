namespace CollusiveModels.Games;

/// <summary>
/// Units of quantity and price in which a game's numbers are near 1. They are powers of two, so converting is exact.
/// </summary>
internal sealed record Units(double Quantity, double Price)
{
    public static readonly Units Own = new(1, 1);

    public double Profit => Quantity * Price;

    /// <summary>Whether solvers cope with the game as it stands, as an exported model should be where it can.</summary>
    public bool AreModerate => Quantity is >= 0.25 and <= 1024 && Price is >= 0.25 and <= 1024;

    /// <summary>From what a firm would sell, and earn on each unit, in a symmetric equilibrium.</summary>
    public static Units Typical(GameData game)
    {
        var (quantity, margin, count) = (0.0, 0.0, 0);
        for (var f = 0; f < game.FirmCount; f++)
        {
            for (var i = 0; i < game.MarketCount; i++)
            {
                var share = (game.Intercept[i] - game.Cost[f][i]) / (game.FirmCount + 1);
                var sales = Math.Min(
                    share / game.Curvature(f, i), Math.Min(game.Capacity[f][i], game.TotalCapacity[f] / game.MarketCount));
                if (sales > 0) (quantity, margin, count) = (quantity + sales, margin + share, count + 1);
            }
        }

        return count == 0 ? Own : new(Math.ScaleB(1, Math.ILogB(quantity / count)), Math.ScaleB(1, Math.ILogB(margin / count)));
    }

    public GameData Scale(GameData game) => game with
    {
        Intercept = Times(game.Intercept, 1 / Price),
        Slope = Times(game.Slope, Quantity / Price),
        Cost = Times(game.Cost, 1 / Price),
        Quadratic = Times(game.Quadratic, Quantity / Price),
        Capacity = Scale(game.Capacity),
        TotalCapacity = Times(game.TotalCapacity, 1 / Quantity),
    };

    public double[][] Scale(double[][] quantities) => Times(quantities, 1 / Quantity);

    public double[][] Unscale(double[][] quantities) => Times(quantities, Quantity);

    private static double[] Times(double[] values, double factor) => Array.ConvertAll(values, value => value * factor);

    private static double[][] Times(double[][] table, double factor) => Array.ConvertAll(table, row => Times(row, factor));
}
