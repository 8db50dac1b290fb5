using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>The largest game that is read from files, so that a wrong file is refused before it fills the memory.</summary>
internal static class GameLimits
{
    public const int FileBytes = 256 << 20;
    public const int Markets = 1_000_000;
    public const int Firms = 1_000;
    public const int Quantities = 10_000_000;

    /// <summary>The limit that a game of this size is past, or null.</summary>
    public static string? Breach(int markets, int firms)
    {
        if (markets > Markets) return Invariant($"There are more than {Markets:N0} markets, the limit. Merge similar markets.");
        if (firms > Firms) return Invariant($"There are more than {Firms:N0} firms, the limit. Merge the smallest firms.");
        return (long)markets * firms > Quantities
            ? Invariant($"{firms:N0} firms in {markets:N0} markets are past the limit of {Quantities:N0} quantities. Merge some.")
            : null;
    }
}
