using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace CollusiveModels;

/// <summary>Variables, parameters or constraints indexed by keys. Enumerates its members in the order of the keys.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "An indexed family is the mathematical term.")]
public class Family<TKey, TMember> : IReadOnlyCollection<TMember> where TKey : notnull
{
    internal Family(KeySet<TKey> keys, TMember[] members) => (KeySet, Members) = (keys, members);

    /// <summary>The name that the members' names start with.</summary>
    public string Name => KeySet.Name;

    /// <summary>The keys, in the order given.</summary>
    public IReadOnlyList<TKey> Keys => KeySet.All;

    /// <summary>The number of members.</summary>
    public int Count => Members.Length;

    internal KeySet<TKey> KeySet { get; }

    internal TMember[] Members { get; }

    /// <summary>The member for a key.</summary>
    /// <exception cref="ModelException">The family has no such key.</exception>
    public TMember this[TKey key] => KeySet.Find(key) is >= 0 and var position ? Members[position] : throw KeySet.Missing(key);

    /// <summary>Whether there is a member for this key.</summary>
    public bool ContainsKey(TKey key) => KeySet.Find(key) >= 0;

    /// <inheritdoc/>
    public IEnumerator<TMember> GetEnumerator() => Members.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>A family indexed by pairs of keys.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "An indexed family is the mathematical term.")]
public sealed class Family<TKey1, TKey2, TMember> : Family<(TKey1, TKey2), TMember>
{
    internal Family(Family<(TKey1, TKey2), TMember> family) : base(family.KeySet, family.Members)
    {
    }

    /// <summary>The member for a pair of keys.</summary>
    public TMember this[TKey1 first, TKey2 second] => this[(first, second)];
}

/// <summary>A family indexed by triples of keys.</summary>
[SuppressMessage("Naming", "CA1710", Justification = "An indexed family is the mathematical term.")]
public sealed class Family<TKey1, TKey2, TKey3, TMember> : Family<(TKey1, TKey2, TKey3), TMember>
{
    internal Family(Family<(TKey1, TKey2, TKey3), TMember> family) : base(family.KeySet, family.Members)
    {
    }

    /// <summary>The member for a triple of keys.</summary>
    public TMember this[TKey1 first, TKey2 second, TKey3 third] => this[(first, second, third)];
}
