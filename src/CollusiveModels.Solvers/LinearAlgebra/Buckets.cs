namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>The numbers 0, 1, 2... grouped by a key, in rising order within each group: one counting sort.</summary>
internal readonly struct Buckets
{
    /// <summary>Puts each i into group <c>keys[i]</c>, and leaves out those whose key is negative.</summary>
    public Buckets(ReadOnlySpan<int> keys, int groups)
    {
        var starts = new int[groups + 2];
        foreach (var key in keys)
            if (key >= 0) starts[key + 2]++;
        for (var g = 0; g < groups; g++) starts[g + 2] += starts[g + 1];
        Items = new int[starts[groups + 1]];
        for (var i = 0; i < keys.Length; i++)
            if (keys[i] >= 0) Items[starts[keys[i] + 1]++] = i;
        Starts = starts;
    }

    public int[] Starts { get; }

    public int[] Items { get; }

    public ReadOnlySpan<int> this[int group] => new(Items, Starts[group], Starts[group + 1] - Starts[group]);
}
