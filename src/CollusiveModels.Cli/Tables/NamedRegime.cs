using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>A regime with its title in tables and its key in files.</summary>
internal sealed record NamedRegime(string Title, string Key, Regime Regime)
{
    public static NamedRegime[] Of(MarketAnalysis analysis) =>
    [
        new("Competition", "competition", analysis.Competition),
        new("Nash", "nash", analysis.Nash),
        .. analysis.Collusion is { } collusion
            ? [new NamedRegime("Collusion", "collusive", collusion)]
            : Array.Empty<NamedRegime>(),
    ];
}
