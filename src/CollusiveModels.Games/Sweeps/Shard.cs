namespace CollusiveModels.Games;

/// <summary>Part K of N of a sweep: every Nth point from the Kth, so that the slow low discount factors are shared out.</summary>
public sealed record Shard
{
    /// <summary>Creates part <paramref name="number"/>, counted from 1, of <paramref name="count"/>.</summary>
    /// <exception cref="ModelException">The number is not from 1 to the count.</exception>
    public Shard(int number, int count)
    {
        if (number < 1 || number > count)
            throw new ModelException($"There is no shard {number}/{count}. Give K/N with K from 1 to N.");
        (Number, Count) = (number, count);
    }

    /// <summary>K.</summary>
    public int Number { get; }

    /// <summary>N.</summary>
    public int Count { get; }

    internal double[] Select(IEnumerable<double> deltas) => [.. deltas.Where((_, index) => index % Count == Number - 1)];
}
