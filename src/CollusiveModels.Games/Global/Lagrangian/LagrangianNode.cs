namespace CollusiveModels.Games;

/// <summary>A range for each market's total, with what the parent node learnt.</summary>
/// <param name="Bound">Proved for all plans in the node.</param>
/// <param name="Totals">By market.</param>
/// <param name="Multipliers">The best known, by row.</param>
/// <param name="Plans">By market, the sales that the parent mixed.</param>
internal sealed record LagrangianNode(double Bound, Interval[] Totals, double[] Multipliers, double[][][] Plans) : SearchNode(Bound)
{
    /// <summary>The whole game, starting from a local solution.</summary>
    public static LagrangianNode Root(ReducedGame game, LocalSolution start)
    {
        var totals = new Interval[game.Markets];
        var plans = new double[game.Markets][][];
        for (var i = 0; i < game.Markets; i++)
            (totals[i], plans[i]) = (new Interval(0, double.PositiveInfinity), [start.Sales[(i * game.Firms)..((i + 1) * game.Firms)]]);

        // The multipliers of a solve that found no sustainable plan have run off towards infinity.
        var multipliers = start.Converged ? start.Multipliers : Array.ConvertAll(game.Rows, row => Guess(game, row));
        return new LagrangianNode(double.PositiveInfinity, totals, multipliers, plans);
    }

    private static double Guess(ReducedGame game, Row row) =>
        10 * game.Weight.Sum() / game.NashProfit.Sum() * (row.Kind == RowKind.Gain ? 1 : 0.01);
}
