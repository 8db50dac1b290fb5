namespace CollusiveModels.Games;

/// <summary>A range for each market's total, with what the parent node learnt.</summary>
/// <param name="Bound">Proved for all plans in the node.</param>
/// <param name="Totals">By market.</param>
/// <param name="Rents">By firm, the range of its total capacity's rent when it deviates.</param>
/// <param name="Multipliers">The best known, by row.</param>
/// <param name="Plans">By market, the sales that the parent mixed.</param>
internal sealed record LagrangianNode(double Bound, Interval[] Totals, Interval[] Rents, double[] Multipliers, double[][][] Plans)
    : SearchNode(Bound)
{
    /// <summary>How many splits led to this node.</summary>
    public int Depth { get; init; }

    /// <summary>The whole game, starting from a local solution or else from Nash.</summary>
    public static LagrangianNode Root(ReducedGame game, LocalSolution? start)
    {
        var sales = start?.Sales ?? game.Nash;
        var totals = new Interval[game.Markets];
        var plans = new double[game.Markets][][];
        for (var i = 0; i < game.Markets; i++)
            (totals[i], plans[i]) = (new Interval(0, double.PositiveInfinity), [sales[(i * game.Firms)..((i + 1) * game.Firms)]]);

        var multipliers = start?.Multipliers ?? Array.ConvertAll(game.Rows, row => Guess(game, row));
        return new LagrangianNode(double.PositiveInfinity, totals, FirstRents(game), multipliers, plans);
    }

    /// <summary>No rent exceeds the one the firm would have with no rivals.</summary>
    private static Interval[] FirstRents(ReducedGame game)
    {
        var (payoffs, margins) = (new Payoffs(game), Array.ConvertAll(game.Cells, cell => cell.Margin));
        double Largest(int firm) => game.Delta[firm] < 1 ? payoffs.ClearingRent(firm, margins, 0) * (1 + 1e-9) : 0;
        return [.. game.Delta.Select((_, f) => new Interval(0, Largest(f)))];
    }

    private static double Guess(ReducedGame game, Row row) =>
        10 * game.Weight.Sum() / game.NashProfit.Sum() * (row.Kind == RowKind.Gain ? 1 : 0.01);
}
