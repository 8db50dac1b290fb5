namespace CollusiveModels.Games;

/// <summary>A player's problem inside a formulation: what it chooses, what it earns, and its constraints.</summary>
internal sealed record Choice(Variable[] Variables, Expression Payoff, KktRow[] Rows);

/// <summary>A new model that has a game's variables, from which each formulation starts.</summary>
internal sealed class GameCopy
{
    private readonly RepeatedGame game;

    public GameCopy(RepeatedGame game, string form, double[][]? start)
    {
        this.game = game;

        // The Nash payoffs enter as numbers, so a parameter that could still move would leave them stale.
        var copy = new ModelCopy(game.Model, $"{game.Name} ({form})", foldParameters: true);
        Planned = [.. game.Players.Select(player => new Choice(
            [.. player.Strategy.Select(copy.Map)], copy.Map(player.Payoff!),
            [.. player.Rows.Select(row => new KktRow(row.Name, copy.Map(row.Body), row.Lower, row.Upper))]))];
        Formulation = new Formulation(copy.Target, [.. Planned.Select(choice => choice.Variables)]);
        if (start is not null) Formulation.StartAt(start);
    }

    public Formulation Formulation { get; }

    public Model Model => Formulation.Model;

    /// <summary>Each player's problem at the plan q.</summary>
    public Choice[] Planned { get; }

    /// <summary>Adds q ∈ X, and returns the rows by player.</summary>
    public Constraint[][] AddStrategySets() => [.. Planned.Select(choice => choice.Rows.Select(AddRow).ToArray())];

    public Constraint AddRow(KktRow row) =>
        Model.AddRow(new Naming(row.Name), 0, Relation.Between(row.Lower, row.Body, row.Upper));

    /// <summary>Adds a second set of a player's variables, t, and returns its problem there while its rivals stay at q.</summary>
    public Choice AddDeviation(Player player, double[] start)
    {
        var (planned, deviate) = (Planned[player.Index], new Substitution());
        Variable[] variables = [.. planned.Variables.Zip(start, (q, value) =>
            Model.AddVariable(new Naming(q.Name + ".deviation")).Between(q.Lower, q.Upper).StartAt(value))];
        foreach (var (q, t) in planned.Variables.Zip(variables)) deviate.Replace(q, t);
        return new Choice(
            variables, deviate.Apply(planned.Payoff),
            [.. planned.Rows.Select(row => row with { Name = row.Name + ".deviation", Body = deviate.Apply(row.Body) })]);
    }

    /// <summary>
    /// Adds (12), the conditions that make t the best response, and returns π*. A player with δ = 1 needs neither.
    /// </summary>
    public Expression AddBestResponse(Stage stage, Player player, double[][] start)
    {
        if (game.DeltaOf(player) == 1) return 0;
        var response = stage.Respond(player, start);
        var deviation = AddDeviation(player, response.Strategy);
        StartMultipliers(KktConditions.Add(Model, -deviation.Payoff, deviation.Variables, deviation.Rows), response.Duals);
        return deviation.Payoff;
    }

    /// <summary>The duals are those of a maximisation, and the multipliers those of its negation.</summary>
    public static void StartMultipliers(IEnumerable<Variable[]> multipliers, IEnumerable<double> duals)
    {
        foreach (var (row, dual) in multipliers.Zip(duals))
        {
            foreach (var multiplier in row) multiplier.StartAt(Math.Clamp(-dual, multiplier.Lower, multiplier.Upper));
        }
    }
}
