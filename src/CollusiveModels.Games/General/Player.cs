using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels.Games;

/// <summary>A player of a <see cref="RepeatedGame"/>: its own variables, convex constraints on them, and a payoff.</summary>
public sealed class Player
{
    private readonly RepeatedGame game;
    private readonly List<Variable> strategy = [];
    private readonly List<Constraint> rows = [];
    private readonly HashSet<int> ownIndices = [];

    internal Player(RepeatedGame game, string name, int index) => (this.game, Name, Index) = (game, name, index);

    /// <summary>The name, which also starts the names of its variables and constraints.</summary>
    public string Name { get; }

    /// <summary>The position in <see cref="RepeatedGame.Players"/>.</summary>
    public int Index { get; }

    /// <summary>The variables that it chooses, in order of creation.</summary>
    public IReadOnlyList<Variable> Strategy => strategy;

    /// <summary>What it earns in one period; null until <see cref="Maximize"/> is called.</summary>
    public Expression? Payoff { get; private set; }

    /// <summary>Its own discount factor in [0, 1], or null for the game's.</summary>
    public double? Delta { get; set => field = value is { } delta ? RepeatedGame.CheckDelta(delta, $"player {Name}") : null; }

    /// <summary>Its bargaining weight; positive, 1 by default.</summary>
    public double Weight
    {
        get;
        set => field = value > 0 && double.IsFinite(value) ? value
            : throw new ModelException($"The weight of player {Name} is {Numbers.Text(value)}. Give a positive number.");
    } = 1;

    internal IReadOnlyList<Constraint> Rows => rows;

    /// <summary>Adds a variable that this player chooses.</summary>
    public Variable Variable(string name) => Adopt(game.Model.Variable($"{Name}.{name}"));

    /// <summary>Adds variables with the keys 0 to <paramref name="count"/> − 1.</summary>
    public Family<int, Variable> Variables(string name, int count) => AdoptAll(game.Model.Variables($"{Name}.{name}", count));

    /// <summary>Adds a variable for each key.</summary>
    public Family<TKey, Variable> Variables<TKey>(string name, IEnumerable<TKey> keys) where TKey : notnull =>
        AdoptAll(game.Model.Variables($"{Name}.{name}", keys));

    /// <summary>Adds a variable for each pair in a sparse set.</summary>
    public Family<TKey1, TKey2, Variable> Variables<TKey1, TKey2>(string name, IEnumerable<(TKey1, TKey2)> keys) =>
        AdoptAll(game.Model.Variables($"{Name}.{name}", keys));

    /// <summary>Adds a variable for every pair of keys.</summary>
    public Family<TKey1, TKey2, Variable> Variables<TKey1, TKey2>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second) =>
        AdoptAll(game.Model.Variables($"{Name}.{name}", first, second));

    /// <summary>Adds a convex constraint on this player's own variables.</summary>
    public Constraint Constraint(string name, Relation relation)
    {
        rows.Add(game.Model.Constraint($"{Name}.{name}", Own(relation)));
        return rows[^1];
    }

    /// <summary>Adds such a constraint for each key.</summary>
    public Family<TKey, Constraint> Constraints<TKey>(string name, IEnumerable<TKey> keys, Func<TKey, Relation> rule)
        where TKey : notnull
    {
        var family = game.Model.Constraints($"{Name}.{name}", keys, key => Own(rule(key)));
        rows.AddRange(family);
        return family;
    }

    /// <summary>Sets the payoff. It may use every player's variables, and must be concave in this player's own.</summary>
    public void Maximize(Expression payoff)
    {
        game.Model.CheckFunction(payoff, $"The payoff of player {Name}");
        Payoff = payoff;
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal Variable Adopt(Variable variable)
    {
        strategy.Add(variable);
        ownIndices.Add(variable.Index);
        return variable;
    }

    internal bool Chooses(Variable variable) => ownIndices.Contains(variable.Index);

    private TFamily AdoptAll<TFamily>(TFamily family) where TFamily : IEnumerable<Variable>
    {
        foreach (var variable in family) Adopt(variable);
        return family;
    }

    private Relation Own(Relation relation)
    {
        ArgumentNullException.ThrowIfNull(relation);
        game.Model.CheckOwns(relation.Body);
        if (relation.Body.Graph is not { } graph) return relation;
        foreach (var node in graph.Reach(relation.Body.Node).Where(node => graph[node].Operation == Operation.Variable))
        {
            var variable = game.Model.AllVariables[graph[node].Left];
            if (!Chooses(variable))
            {
                throw new ModelException(
                    $"A constraint of player {Name} uses {variable}, which another player chooses. " +
                    "The model needs separate strategy sets: price a shared limit in the payoffs instead.");
            }
        }

        return relation;
    }
}
