namespace CollusiveModels.Games;

/// <summary>Thins the global search's thousands of nodes a second to the steps worth showing.</summary>
internal sealed class SearchTrace(Effort effort)
{
    /// <summary>A step is kept once the gap has shrunk to this share of the last kept one.</summary>
    private const double Shrinkage = 0.95;

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(0.25);

    private CollusionStep? kept;
    private int nodeCount;

    public void Observe(int nodes, double? value, double? bound)
    {
        nodeCount = nodes;
        var isNews = kept is null || value.HasValue != kept.LogObjective.HasValue || bound.HasValue != kept.UpperBound.HasValue
            || bound - value < Shrinkage * (kept.UpperBound - kept.LogObjective)
            || effort.Elapsed - kept.Elapsed >= LongestSilence;
        if (isNews) Keep(value, bound);
    }

    /// <summary>Ends the history at the reported figures.</summary>
    public void Close(double? value, double? bound)
    {
        if (value != kept?.LogObjective || bound != kept?.UpperBound || nodeCount > kept?.Iteration) Keep(value, bound);
    }

    private void Keep(double? value, double? bound) =>
        effort.Record(kept = new CollusionStep(nodeCount, effort.Elapsed, value) { UpperBound = bound });
}
