using System.Runtime.CompilerServices;

namespace CollusiveModels;

/// <summary>The name of a model's object. Members of a family spell theirs out only when asked.</summary>
internal class Naming(string name)
{
    public string Name { get; } = name;

    public virtual string NameAt(int position) => Name;
}

/// <summary>The distinct keys of a family, in order.</summary>
internal sealed class KeySet<TKey> : Naming where TKey : notnull
{
    // Null when the keys are consecutive integers, which need no lookup.
    private readonly Dictionary<TKey, int>? positions;

    public KeySet(string name, IEnumerable<TKey> keys) : base(name)
    {
        ArgumentNullException.ThrowIfNull(keys);
        All = [.. keys];
        if (typeof(TKey) == typeof(int) && All.Length > 0 && AreConsecutive((int[])(object)All)) return;

        positions = new Dictionary<TKey, int>(All.Length);
        for (var position = 0; position < All.Length; position++)
        {
            if (All[position] is null)
                throw new ModelException($"Key {position + 1} of {name} is null. Remove it from the keys.");
            if (!positions.TryAdd(All[position], position))
                throw new ModelException($"{NameAt(position)} is listed twice. Remove the repeated key.");
        }
    }

    public TKey[] All { get; }

    public override string NameAt(int position) => $"{Name}[{Keys.Text(All[position])}]";

    /// <summary>The key's position, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(TKey key)
    {
        if (positions is not null) return key is not null && positions.TryGetValue(key, out var position) ? position : -1;
        var offset = (long)(int)(object)key - (int)(object)All[0];
        return offset >= 0 && offset < All.Length ? (int)offset : -1;
    }

    public ModelException Missing(TKey key)
    {
        const int Shown = 5;
        var known = All.Length == 0 ? "It has no keys."
            : $"Its keys are {string.Join("; ", All.Take(Shown).Select(each => Keys.Text(each)))}"
                + (All.Length > Shown ? $" ... {Keys.Text(All[^1])}." : ".");
        return new ModelException(
            $"{Name}[{Keys.Text(key)}] does not exist. {known} Use one of those, or test with ContainsKey.");
    }

    /// <summary>Applies a user's rule to every key, and says for which one it failed.</summary>
    public TValue[] Map<TValue>(Func<TKey, TValue> rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        var values = new TValue[All.Length];
        var position = 0;
        try
        {
            for (; position < values.Length; position++) values[position] = rule(All[position]);
        }
        catch (ModelException error)
        {
            throw new ModelException($"In {NameAt(position)}: {error.Message}", error);
        }

        return values;
    }

    private static bool AreConsecutive(int[] keys)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            if (keys[i] != keys[i - 1] + 1L) return false;
        }

        return true;
    }
}
