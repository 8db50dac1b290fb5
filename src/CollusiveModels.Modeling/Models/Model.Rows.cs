namespace CollusiveModels;

// Declaring constraints and complementarity pairs.
public sealed partial class Model
{
    /// <summary>Adds a constraint.</summary>
    public Constraint Constraint(string name, Relation relation)
    {
        Own(relation);
        return AddRow(Reserve(new Naming(name)), 0, relation);
    }

    /// <summary>Adds a constraint for each key.</summary>
    public Family<TKey, Constraint> Constraints<TKey>(string name, IEnumerable<TKey> keys, Func<TKey, Relation> rule)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(rule);
        var keySet = new KeySet<TKey>(Unused(name), keys);

        // Keeping three numbers a row, and not the relations, spares the collector on large models.
        var rows = keySet.Map(key =>
        {
            var relation = Own(rule(key));
            return (Node: relation.Body.NodeIn(Graph), relation.Lower, relation.Upper);
        });
        Reserve(keySet);
        var members = new Constraint[rows.Length];
        for (var i = 0; i < rows.Length; i++) members[i] = AddRow(keySet, i, rows[i].Node, rows[i].Lower, rows[i].Upper);
        return new(keySet, members);
    }

    /// <summary>Adds a constraint for each pair in a sparse set.</summary>
    public Family<TKey1, TKey2, Constraint> Constraints<TKey1, TKey2>(
        string name, IEnumerable<(TKey1, TKey2)> keys, Func<TKey1, TKey2, Relation> rule) =>
        new(Constraints(name, keys, key => rule(key.Item1, key.Item2)));

    /// <summary>Adds a constraint for every pair of keys.</summary>
    public Family<TKey1, TKey2, Constraint> Constraints<TKey1, TKey2>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, Func<TKey1, TKey2, Relation> rule) =>
        Constraints(name, Keys.Product(first, second), rule);

    /// <summary>Adds a constraint for every triple of keys.</summary>
    public Family<TKey1, TKey2, TKey3, Constraint> Constraints<TKey1, TKey2, TKey3>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, IEnumerable<TKey3> third,
        Func<TKey1, TKey2, TKey3, Relation> rule) =>
        new(Constraints(name, Keys.Product(first, second, third), key => rule(key.Item1, key.Item2, key.Item3)));

    /// <summary>
    /// Pairs a variable with a function: at least 0 at the lower bound, at most 0 at the upper bound, and 0 in between.
    /// </summary>
    public Constraint Complement(string name, Variable variable, Expression function) => Complement(name, (variable, function));

    /// <summary>Pairs a variable that has one bound with an inequality, or a free variable with an equation.</summary>
    public Constraint Complement(string name, Variable variable, Relation relation) => Complement(name, (variable, relation));

    /// <summary>
    /// Pairs two inequalities: both hold, at least one of them tightly. Unless one repeats a variable's only bound,
    /// this adds the variable <c>name.slack</c> and the equation <c>name.definition</c>.
    /// </summary>
    public Constraint Complement(string name, Relation first, Relation second) => Complement(name, (first, second));

    /// <summary>Adds a complementarity pair for each key.</summary>
    public Family<TKey, Constraint> Complement<TKey>(string name, IEnumerable<TKey> keys, Func<TKey, Pair> rule)
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(rule);
        var keySet = new KeySet<TKey>(Unused(name), keys);
        var pairs = keySet.Map(key => Own(rule(key)));
        Reserve(keySet);
        return new(keySet, [.. pairs.Select((pair, position) => AddPair(keySet, position, pair))]);
    }

    /// <summary>Adds a complementarity pair for each pair of keys in a sparse set.</summary>
    public Family<TKey1, TKey2, Constraint> Complement<TKey1, TKey2>(
        string name, IEnumerable<(TKey1, TKey2)> keys, Func<TKey1, TKey2, Pair> rule) =>
        new(Complement(name, keys, key => rule(key.Item1, key.Item2)));

    /// <summary>Adds a complementarity pair for every pair of keys.</summary>
    public Family<TKey1, TKey2, Constraint> Complement<TKey1, TKey2>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, Func<TKey1, TKey2, Pair> rule) =>
        Complement(name, Keys.Product(first, second), rule);

    /// <summary>Adds a complementarity pair for every triple of keys.</summary>
    public Family<TKey1, TKey2, TKey3, Constraint> Complement<TKey1, TKey2, TKey3>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, IEnumerable<TKey3> third,
        Func<TKey1, TKey2, TKey3, Pair> rule) =>
        new(Complement(name, Keys.Product(first, second, third), key => rule(key.Item1, key.Item2, key.Item3)));

    /// <summary>Adds a constraint without reserving its name.</summary>
    internal Constraint AddRow(Naming naming, int position, Relation relation) =>
        AddRow(naming, position, Own(relation).Body.NodeIn(Graph), relation.Lower, relation.Upper);

    /// <summary>Adds a pair without reserving its name.</summary>
    internal Constraint AddPair(Naming naming, int position, Pair pair)
    {
        var variable = Own(pair).Variable;
        if (variable is null)
        {
            var name = naming.NameAt(position);
            variable = AddVariable(new Naming(name + ".slack")).AtLeast(0);
            AddRow(new Naming(name + ".definition"), 0, variable == pair.Slack!);
        }

        if (pair.AssumesBounds) variable.PairedBy = pair;
        return AddRow(naming, position, pair.Function.NodeIn(Graph), double.NegativeInfinity, double.PositiveInfinity, variable);
    }

    private Constraint Complement(string name, Pair pair)
    {
        Own(pair);
        return AddPair(Reserve(new Naming(name)), 0, pair);
    }

    private Relation Own(Relation relation)
    {
        ArgumentNullException.ThrowIfNull(relation);
        CheckOwns(relation.Body);
        return relation.IsNotEqual ? throw new ModelException($"{relation} cannot be a constraint. Use <=, >= or ==.") : relation;
    }

    private Pair Own(Pair pair)
    {
        ArgumentNullException.ThrowIfNull(pair);
        CheckOwns(pair.Variable ?? pair.Slack!);
        CheckFunction(pair.Function, "The function of a pair");
        return pair;
    }
}
