namespace CollusiveModels.Games;

/// <summary>
/// Markets with the same data. Swapping two of them changes no profit, so the search keeps to plans in which their totals fall
/// in the markets' order.
/// </summary>
internal sealed class TwinMarkets
{
    private readonly int firms;

    public TwinMarkets(Cell[] cells, int firms)
    {
        this.firms = firms;
        var sameData = EqualityComparer<int>.Create(
            (a, b) => cells.AsSpan(a * firms, firms).SequenceEqual(cells.AsSpan(b * firms, firms)),
            market => cells[market * firms].GetHashCode());
        var groups = new Dictionary<int, List<int>>(sameData);
        for (var i = 0; i < cells.Length / firms; i++)
        {
            if (groups.TryGetValue(i, out var twins)) twins.Add(i);
            else groups[i] = [i];
        }

        Groups = [.. groups.Values.Where(twins => twins.Count > 1)];
    }

    /// <summary>Each has at least two markets, in order.</summary>
    public List<int>[] Groups { get; }

    /// <summary>Narrows the ranges of the markets' totals to what the order allows.</summary>
    public void Order(Span<Interval> totals)
    {
        foreach (var twins in Groups)
        {
            for (int j = 1, back = twins.Count - 2; j < twins.Count; j++, back--)
            {
                totals[twins[j]] = totals[twins[j]].Intersect(totals[twins[j - 1]] with { Lower = 0 });
                totals[twins[back]] = totals[twins[back]].Intersect(
                    totals[twins[back + 1]] with { Upper = double.PositiveInfinity });
            }
        }
    }

    /// <summary>Swaps the sales of twins into that order.</summary>
    public void Sort(double[] sales)
    {
        foreach (var twins in Groups)
        {
            var sorted = twins.Select(i => sales[(i * firms)..((i + 1) * firms)]).OrderByDescending(own => own.Sum()).ToList();
            for (var j = 0; j < twins.Count; j++) sorted[j].CopyTo(sales, twins[j] * firms);
        }
    }
}
