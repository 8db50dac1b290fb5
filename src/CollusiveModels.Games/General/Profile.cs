using CollusiveModels.Graphs;

namespace CollusiveModels.Games;

/// <summary>
/// A strategy for every player of a <see cref="RepeatedGame"/>, with the parameters as they were when it was made.
/// </summary>
public sealed class Profile
{
    private readonly double[] point;
    private readonly Interpreter interpreter;

    internal Profile(RepeatedGame game, double[][] strategies)
    {
        game.CheckComplete();
        (Game, Values, point) = (game, strategies, game.Flatten(strategies));
        double[] parameters = [.. game.Model.AllParameters.Select(parameter => parameter.Value)];
        interpreter = new Interpreter(game.Model.Graph, index => At(point, index), index => At(parameters, index));
        Payoffs = [.. game.Players.Select(player => this[player.Payoff!])];
    }

    /// <summary>The values, as [player][variable].</summary>
    public IReadOnlyList<IReadOnlyList<double>> Strategies => Values;

    /// <summary>Each player's payoff in one period.</summary>
    public IReadOnlyList<double> Payoffs { get; }

    internal RepeatedGame Game { get; }

    internal double[][] Values { get; }

    /// <summary>The value of any expression of the game.</summary>
    public double this[Expression expression]
    {
        get
        {
            Game.Model.CheckOwns(expression);
            return expression.Graph is null ? expression.CurrentValue : interpreter.Evaluate(expression.Node);
        }
    }

    /// <summary>This profile with one value changed.</summary>
    public Profile With(Variable variable, double value)
    {
        var index = Game.Model.IndexOf(variable);
        return Game.Evaluate(Game.Tabulate(each => each.Index == index ? value : At(point, each.Index)));
    }

    private static double At(double[] values, int index) => index < values.Length ? values[index]
        : throw new ModelException("The game has gained variables or parameters since this profile was made. Make it again.");
}
