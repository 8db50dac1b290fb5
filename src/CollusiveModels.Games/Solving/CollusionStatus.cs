namespace CollusiveModels.Games;

/// <summary>What is known about the answer to a collusion problem.</summary>
public enum CollusionStatus
{
    /// <summary>No sustainable plan that helps every firm was found, and none was ruled out.</summary>
    Undecided,

    /// <summary>Proved: no sustainable plan gives every firm more than its Nash profit.</summary>
    NoCollusion,

    /// <summary>The plan is sustainable, and no more is known.</summary>
    Feasible,

    /// <summary>The plan is sustainable and meets the KKT conditions to tolerance.</summary>
    LocallyOptimal,

    /// <summary>The plan is sustainable, and proved to be within the requested gap of the best.</summary>
    GloballyOptimal,
}
