namespace CollusiveModels.Games;

/// <summary>Firms with δ = 0, for which only a best response is sustainable.</summary>
internal static class MyopicFirms
{
    /// <summary>
    /// Moves them to their best responses to each other and to the rest, and leaves the payoffs there. With n of them the step
    /// 2/(n + 1) makes the iteration a contraction.
    /// </summary>
    public static void Respond(ReducedGame game, Payoffs payoffs, double[] sales)
    {
        var count = Enumerable.Range(0, game.Firms).Sum(f => game.Delta[f] == 0 ? game.Members(f) : 0);
        payoffs.MoveTo(sales);
        for (var (round, change) = (0, 1.0); round < 40 * (count + 1) && change > 1e-13; round++)
        {
            var (moved, total) = (0.0, 0.0);
            for (var c = 0; c < sales.Length; c++)
            {
                if (game.Delta[c % game.Firms] > 0) continue;
                var step = (payoffs.Reply[c] - sales[c]) * 2 / (count + 1);
                (moved, total) = (moved + Math.Abs(step), total + (sales[c] += step));
            }

            change = moved / total;
            payoffs.MoveTo(sales);
        }
    }
}
