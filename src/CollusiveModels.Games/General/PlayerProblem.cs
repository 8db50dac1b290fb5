namespace CollusiveModels.Games;

/// <summary>One player's own optimisation problem, with its rivals' choices as parameters.</summary>
internal sealed class PlayerProblem
{
    private readonly RepeatedGame game;
    private readonly List<(Variable Original, Parameter Value)> rivals = [];

    public PlayerProblem(RepeatedGame game, Player player)
    {
        (this.game, Player, Model) = (game, player, new Model($"best response of {player}"));
        var copy = new Substitution();
        foreach (var parameter in game.Model.AllParameters) copy.Replace(parameter, parameter.Value);
        foreach (var variable in game.Model.AllVariables)
        {
            var naming = new Naming(variable.Name);
            if (!player.Chooses(variable)) rivals.Add((variable, Model.AddParameter(naming, 0, 0)));
            copy.Replace(variable,
                player.Chooses(variable) ? Model.AddVariable(naming).Between(variable.Lower, variable.Upper) : rivals[^1].Value);
        }

        foreach (var row in player.Rows)
            Model.AddRow(new Naming(row.Name), 0, Relation.Between(row.Lower, copy.Apply(row.Body), row.Upper));
        Magnifier = Model.AddParameter(new Naming("magnifier"), 0, 1);
        Model.Maximize(Magnifier * copy.Apply(player.Payoff!));
    }

    public Player Player { get; }

    /// <summary>Its variables are the player's, in order.</summary>
    public Model Model { get; }

    /// <summary>Multiplies the payoff, so that its size suits the solver's absolute tolerance.</summary>
    public Parameter Magnifier { get; }

    /// <summary>Sets the rivals' choices, and the player's start, from a plan.</summary>
    public void Face(double[][] plan)
    {
        var point = game.Flatten(plan);
        foreach (var (original, value) in rivals) value.Value = point[original.Index];
        foreach (var variable in Model.AllVariables) variable.StartAt(plan[Player.Index][variable.Index]);
    }
}
