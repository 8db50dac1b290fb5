namespace CollusiveModels.Ampl;

/// <summary>Where a model's variables and rows stand in a .nl file, and so in its .sol.</summary>
/// <param name="Variables">For each place in the file, the index of the variable there.</param>
/// <param name="Rows">For each place in the file, the index of the row there.</param>
internal sealed record NlOrder(int[] Variables, int[] Rows)
{
    public static NlOrder Unchanged(int variables, int rows) =>
        new([.. Enumerable.Range(0, variables)], [.. Enumerable.Range(0, rows)]);

    /// <summary>Values in the file's order, put in the model's; null if there are too few.</summary>
    public static double[]? Restore(IReadOnlyList<double> values, int[] order)
    {
        if (values.Count != order.Length) return null;
        var restored = new double[order.Length];
        for (var place = 0; place < order.Length; place++) restored[order[place]] = values[place];
        return restored;
    }
}
