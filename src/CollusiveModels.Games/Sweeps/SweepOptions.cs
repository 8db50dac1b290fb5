namespace CollusiveModels.Games;

/// <summary>How to run a sweep. Immutable.</summary>
public sealed record SweepOptions
{
    /// <summary>How to solve each point. The time limit is for one point, and the threads are for the whole sweep.</summary>
    public CollusionOptions Collusion { get; init; } = new();

    /// <summary>The part of the sweep to run; all of it by default.</summary>
    public Shard Shard { get; init; } = new(1, 1);

    /// <summary>A folder that gets each point as it finishes. Points that are already there are not solved again.</summary>
    public string? Store { get; init; }

    /// <summary>Told of each point as it finishes, one at a time.</summary>
    public IProgress<SweepPoint>? Progress { get; init; }
}
