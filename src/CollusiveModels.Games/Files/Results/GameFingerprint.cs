using System.Globalization;

namespace CollusiveModels.Games;

/// <summary>Tells whether a stored result belongs to a game. Names and the game's discount factor do not count.</summary>
internal static class GameFingerprint
{
    /// <summary>Stored files hold this value, so its recipe never changes: FNV-1a over the numbers' bytes.</summary>
    public static string Of(CournotGame game)
    {
        var hash = 0xCBF29CE484222325;
        void Add(params ReadOnlySpan<double> values)
        {
            foreach (var value in values)
            {
                var bits = BitConverter.DoubleToUInt64Bits(value == 0 ? 0 : value);
                for (var shift = 0; shift < 64; shift += 8) hash = (hash ^ (byte)(bits >> shift)) * 0x100000001B3;
            }
        }

        var data = game.Data;
        Add(data.MarketCount, data.FirmCount);
        Add(data.Intercept);
        Add(data.Slope);
        for (var f = 0; f < data.FirmCount; f++)
        {
            Add(data.Cost[f]);
            Add(data.Quadratic[f]);
            Add(data.Capacity[f]);
            Add(data.TotalCapacity[f], data.Weight[f], game.Firms[f].Delta ?? -1);
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}
