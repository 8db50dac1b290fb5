using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>A point near a solution of (10), with the duals that start system (13).</summary>
/// <param name="Plan">q.</param>
/// <param name="Duals">
/// Those of each player's constraints, player by player, then those of the incentive constraints with δ &lt; 1.
/// </param>
internal sealed record PrimalDualGuess(double[][] Plan, double[] Duals);

/// <summary>
/// Problem (10) for any game as a smooth NLP. By Wolfe duality a player's Lagrangian, at any point where it is stationary,
/// is at least π*, and equals it at the best response. π* stands on the small side of (7), so that point can be variables.
/// </summary>
internal sealed class DirectForm
{
    private readonly Constraint[] rows;

    public DirectForm(Cartel cartel, double[][] start)
    {
        var copy = new GameCopy(cartel.Stage.Game, "direct", start);
        var strategySets = copy.AddStrategySets();
        var bargain = new BargainRows(
            copy.Model, cartel, start, [.. copy.Planned.Select(choice => choice.Payoff)],
            [.. cartel.Players.Select(player => AddDeviationBound(copy, cartel, player, start))]);
        (Formulation, rows) = (copy.Formulation, [.. strategySets.SelectMany(own => own), .. bargain.Incentives]);
    }

    public Formulation Formulation { get; }

    public PrimalDualGuess Guess(Result result) => new(Formulation.Read(result), [.. rows.Select(result.Dual)]);

    /// <summary>Returns an expression that is at least π*, and that the new variables can bring down to it.</summary>
    public static Expression AddDeviationBound(GameCopy copy, Cartel cartel, Player player, double[][] start)
    {
        if (cartel.Delta(player) == 1) return 0;
        var response = cartel.Stage.Respond(player, start);
        var deviation = copy.AddDeviation(player, response.Strategy);
        Variable[] free = [.. deviation.Variables.Where(t => t.Lower < t.Upper)];
        Expression Priced(string name, Expression slack, double lowest = 0) =>
            copy.Model.AddVariable(new Naming(name)).AtLeast(lowest) * slack;

        List<Expression> terms = [deviation.Payoff];
        foreach (var row in deviation.Rows.Concat(free.Select(t => new KktRow(t.Name, t, t.Lower, t.Upper))))
        {
            if (row.Lower == row.Upper) terms.Add(Priced(row.Name + ".dual", row.Body - row.Lower, double.NegativeInfinity));
            if (row.Lower < row.Upper && double.IsFinite(row.Lower))
                terms.Add(Priced(row.Name + ".dual.lower", row.Body - row.Lower));
            if (row.Lower < row.Upper && double.IsFinite(row.Upper))
                terms.Add(Priced(row.Name + ".dual.upper", row.Upper - row.Body));
        }

        var lagrangian = Sum(terms);
        foreach (var (t, slope) in free.Zip(Gradient(lagrangian, free)))
            copy.AddRow(new KktRow(t.Name + ".stationarity", slope, 0, 0));
        return lagrangian;
    }
}
