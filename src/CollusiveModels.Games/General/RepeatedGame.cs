using CollusiveModels.Printing;

namespace CollusiveModels.Games;

/// <summary>
/// A game with any smooth payoffs, played period after period, in which cheating is punished by a return to the Nash
/// equilibrium. Declare its players here; <see cref="RepeatedGameMethods"/> derives the rest. For one thread at a time.
/// </summary>
public sealed class RepeatedGame
{
    private readonly List<Player> players = [];

    /// <summary>Creates a game with no players yet.</summary>
    public RepeatedGame(string name, double delta) => (Model, Delta) = (new Model(name), delta);

    /// <summary>The name, for messages and files.</summary>
    public string Name => Model.Name;

    /// <summary>The discount factor, in [0, 1], of every player that has none of its own.</summary>
    public double Delta { get; set => field = CheckDelta(value, "the game"); }

    /// <summary>The players, in order of creation.</summary>
    public IReadOnlyList<Player> Players => players;

    /// <summary>Holds every player's variables and constraints.</summary>
    internal Model Model { get; }

    /// <summary>Adds a player.</summary>
    public Player Player(string name)
    {
        if (string.IsNullOrWhiteSpace(name) || players.Exists(player => player.Name == name))
        {
            throw new ModelException(
                $"\"{name}\" cannot name a player of game \"{Name}\". Give a name that is not empty and not taken.");
        }

        players.Add(new Player(this, name, players.Count));
        return players[^1];
    }

    /// <summary>Adds a number that can change between solves.</summary>
    public Parameter Parameter(string name, double value) => Model.Parameter(name, value);

    /// <summary>Adds such a number for each key.</summary>
    public Family<TKey, Parameter> Parameters<TKey>(string name, IEnumerable<TKey> keys, Func<TKey, double> value)
        where TKey : notnull =>
        Model.Parameters(name, keys, value);

    /// <summary>The payoffs that follow from values given as [player][variable].</summary>
    public Profile Evaluate(IReadOnlyList<IReadOnlyList<double>> strategies)
    {
        ArgumentNullException.ThrowIfNull(strategies);
        if (strategies.Count != players.Count)
        {
            throw new ModelException(
                $"There are strategies for {strategies.Count} players, but the game has {players.Count}. " +
                "Give one list for each.");
        }

        foreach (var (player, values) in players.Zip(strategies))
        {
            if (values?.Count != player.Strategy.Count || !values.All(double.IsFinite))
            {
                throw new ModelException(
                    $"The strategy of player {player} does not fit. Give {player.Strategy.Count} finite values.");
            }
        }

        return new Profile(this, [.. strategies.Select(values => values.ToArray())]);
    }

    internal static double CheckDelta(double delta, string owner) => delta is >= 0 and <= 1 ? delta
        : throw new ModelException($"The discount factor of {owner} is {Numbers.Text(delta)}. Give a number from 0 to 1.");

    internal double DeltaOf(Player player) => player.Delta ?? Delta;

    internal void CheckComplete()
    {
        if (players.Count == 0) throw new ModelException($"Game \"{Name}\" has no players. Add them with Player.");
        foreach (var player in players)
        {
            if (player.Strategy.Count == 0) throw new ModelException($"Player {player} has no variables. Add one with Variable.");
            if (player.Payoff is null) throw new ModelException($"Player {player} has no payoff. Set it with Maximize.");
        }

        if (Model.HasIntegers)
        {
            throw new ModelException(
                $"{Model.AllVariables.First(variable => variable.IsInteger)} is an integer, but the model needs convex " +
                "strategy sets. Make it continuous.");
        }
    }

    /// <summary>Values given as [player][variable], in the order of the model's variables.</summary>
    internal double[] Flatten(double[][] strategies)
    {
        var point = new double[Model.AllVariables.Count];
        foreach (var player in players.Take(strategies.Length))
        {
            for (var k = 0; k < strategies[player.Index].Length; k++)
                point[player.Strategy[k].Index] = strategies[player.Index][k];
        }

        return point;
    }

    /// <summary>A value for every variable, as [player][variable].</summary>
    internal double[][] Tabulate(Func<Variable, double> value) =>
        [.. players.Select(player => player.Strategy.Select(value).ToArray())];
}
