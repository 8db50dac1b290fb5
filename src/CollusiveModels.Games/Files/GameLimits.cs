using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>The largest game that is read from files, so that a wrong file is refused before it fills the memory.</summary>
internal static class GameLimits
{
    public const int FileBytes = 256 << 20;
    public const int Markets = 1_000_000;
    public const int Firms = 1_000;
    public const int Quantities = 10_000_000;

    public static void Check(int markets, int firms)
    {
        if (markets > Markets)
            throw new ModelException(Invariant($"There are more than {Markets:N0} markets, which is the limit. Merge similar markets."));
        if (firms > Firms)
            throw new ModelException(Invariant($"There are more than {Firms:N0} firms, which is the limit. Merge the smallest firms."));
        if ((long)markets * firms > Quantities)
        {
            throw new ModelException(Invariant(
                $"{firms:N0} firms in {markets:N0} markets are past the limit of {Quantities:N0} quantities. Merge markets or firms."));
        }
    }
}
