namespace CollusiveModels.Games;

/// <summary>What the global search is asked for, in the game's own units.</summary>
internal sealed record GlobalSettings
{
    /// <summary>The difference between bound and log objective at which a plan counts as proved.</summary>
    public double Gap { get; init; } = 1e-4;

    /// <summary><see cref="Timeout.InfiniteTimeSpan"/> for none.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(30);

    public int MaxThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>Quantities as [firm][market] to try first. They need not be sustainable.</summary>
    public double[][]? Start { get; init; }

    /// <summary>For the explanation; firms are numbered without them.</summary>
    public IReadOnlyList<string>? FirmNames { get; init; }

    /// <summary>Told the nodes, the best log objective and the bound as they move: from any thread, one call at a time.</summary>
    public Action<int, double?, double?>? Progress { get; init; }
}
