using CollusiveModels.Printing;

namespace CollusiveModels;

// Declaring variables and parameters.
public sealed partial class Model
{
    /// <summary>Adds a variable.</summary>
    public Variable Variable(string name) => AddVariable(Reserve(new Naming(name)));

    /// <summary>Adds variables with the keys 0 to <paramref name="count"/> − 1.</summary>
    public Family<int, Variable> Variables(string name, int count) => count >= 0
        ? Variables(name, Enumerable.Range(0, count))
        : throw new ModelException($"{name} cannot have {count} members. Give a count of 0 or more.");

    /// <summary>Adds a variable for each key.</summary>
    public Family<TKey, Variable> Variables<TKey>(string name, IEnumerable<TKey> keys) where TKey : notnull
    {
        var keySet = new KeySet<TKey>(name, keys);
        Reserve(keySet);
        var members = new Variable[keySet.All.Length];
        for (var position = 0; position < members.Length; position++) members[position] = AddVariable(keySet, position);
        return new(keySet, members);
    }

    /// <summary>Adds a variable for each pair in a sparse set.</summary>
    public Family<TKey1, TKey2, Variable> Variables<TKey1, TKey2>(string name, IEnumerable<(TKey1, TKey2)> keys) =>
        new(Variables<(TKey1, TKey2)>(name, keys));

    /// <summary>Adds a variable for each triple in a sparse set.</summary>
    public Family<TKey1, TKey2, TKey3, Variable> Variables<TKey1, TKey2, TKey3>(
        string name, IEnumerable<(TKey1, TKey2, TKey3)> keys) =>
        new(Variables<(TKey1, TKey2, TKey3)>(name, keys));

    /// <summary>Adds a variable for every pair of keys.</summary>
    public Family<TKey1, TKey2, Variable> Variables<TKey1, TKey2>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second) =>
        Variables(name, Keys.Product(first, second));

    /// <summary>Adds a variable for every triple of keys.</summary>
    public Family<TKey1, TKey2, TKey3, Variable> Variables<TKey1, TKey2, TKey3>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, IEnumerable<TKey3> third) =>
        Variables(name, Keys.Product(first, second, third));

    /// <summary>Adds a parameter.</summary>
    public Parameter Parameter(string name, double value)
    {
        if (!double.IsFinite(value))
            throw new ModelException($"Parameter {name} is {Numbers.Text(value)}. Give a finite number.");
        return AddParameter(Reserve(new Naming(name)), 0, value);
    }

    /// <summary>Adds a parameter for each key.</summary>
    public Family<TKey, Parameter> Parameters<TKey>(string name, IEnumerable<TKey> keys, Func<TKey, double> value)
        where TKey : notnull
    {
        var keySet = new KeySet<TKey>(Unused(name), keys);
        var values = keySet.Map(value);
        if (Array.FindIndex(values, each => !double.IsFinite(each)) is >= 0 and var bad)
            throw new ModelException($"Parameter {keySet.NameAt(bad)} is {Numbers.Text(values[bad])}. Give a finite number.");
        Reserve(keySet);
        return new(keySet, [.. values.Select((each, position) => AddParameter(keySet, position, each))]);
    }

    /// <summary>Adds a parameter for each pair in a sparse set.</summary>
    public Family<TKey1, TKey2, Parameter> Parameters<TKey1, TKey2>(
        string name, IEnumerable<(TKey1, TKey2)> keys, Func<TKey1, TKey2, double> value) =>
        new(Parameters(name, keys, key => value(key.Item1, key.Item2)));

    /// <summary>Adds a parameter for every pair of keys.</summary>
    public Family<TKey1, TKey2, Parameter> Parameters<TKey1, TKey2>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, Func<TKey1, TKey2, double> value) =>
        Parameters(name, Keys.Product(first, second), value);

    /// <summary>Adds a parameter for every triple of keys.</summary>
    public Family<TKey1, TKey2, TKey3, Parameter> Parameters<TKey1, TKey2, TKey3>(
        string name, IEnumerable<TKey1> first, IEnumerable<TKey2> second, IEnumerable<TKey3> third,
        Func<TKey1, TKey2, TKey3, double> value) =>
        new(Parameters(name, Keys.Product(first, second, third), key => value(key.Item1, key.Item2, key.Item3)));
}
