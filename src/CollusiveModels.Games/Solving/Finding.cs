namespace CollusiveModels.Games;

/// <summary>What a method claims, in the game's own units, before it is rechecked.</summary>
internal sealed record Finding(CollusionStatus Status, Plan? Plan, double? UpperBound, string Explanation);
