namespace CollusiveModels.Games;

/// <summary>What a row that couples the markets keeps from being negative.</summary>
internal enum RowKind
{
    /// <summary>π − π^N.</summary>
    Gain,

    /// <summary>π − (1 − δ) π* − δ π^N, as in (7).</summary>
    Incentive,

    /// <summary>Total capacity less total sales.</summary>
    Capacity,
}

/// <summary>A constraint of one firm that sums over all markets.</summary>
internal readonly record struct Row(RowKind Kind, int Firm)
{
    /// <summary>At δ = 1 the incentive constraint only repeats the gain, and is left out.</summary>
    public static Row[] AllOf(ReducedGame game)
    {
        var rows = new List<Row>();
        for (var f = 0; f < game.Firms; f++) rows.Add(new Row(RowKind.Gain, f));
        for (var f = 0; f < game.Firms; f++)
        {
            if (game.Delta[f] < 1) rows.Add(new Row(RowKind.Incentive, f));
            if (double.IsFinite(game.Total[f])) rows.Add(new Row(RowKind.Capacity, f));
        }

        return [.. rows];
    }
}
