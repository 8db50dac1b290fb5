using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>Turns a game file's JSON into a game. The game itself checks the ranges.</summary>
internal static class GameJsonReader
{
    public const int Version = 1;

    public static readonly string[] GameKeys = ["delta", "markets", "firms", "name", "version", "$schema"];
    public static readonly string[] MarketKeys = ["name", "intercept", "slope"];
    public static readonly string[] FirmKeys = ["name", "cost", "quadraticCost", "capacity", "totalCapacity", "delta", "weight"];

    public static CournotGame Read(JsonSource source, JsonElement element, double? delta)
    {
        var game = new JsonFields(source, element, "game");
        game.CheckVersion(Version);
        game.AllowOnly(GameKeys);
        var (marketList, firmList) = (game.RequiredList("markets"), game.RequiredList("firms"));
        if (GameLimits.Breach(marketList.GetArrayLength(), firmList.GetArrayLength()) is { } breach)
            throw new ModelException(breach);

        var markets = new List<Market>();
        foreach (var market in marketList.EnumerateArray())
            markets.Add(ReadMarket(new(source, market, "market", markets.Count + 1)));
        var firms = new List<Firm>();
        foreach (var firm in firmList.EnumerateArray()) firms.Add(ReadFirm(new(source, firm, "firm", firms.Count + 1), markets));
        return new CournotGame(markets, firms, delta ?? game.RequiredNumber("delta"), game.OptionalText("name"));
    }

    private static Market ReadMarket(JsonFields market)
    {
        market.AllowOnly(MarketKeys);
        return new Market(
            market.OptionalText("name") ?? $"m{market.Number}", market.RequiredNumber("intercept"),
            market.RequiredNumber("slope"));
    }

    private static Firm ReadFirm(JsonFields firm, List<Market> markets)
    {
        firm.AllowOnly(FirmKeys);
        return new Firm(firm.OptionalText("name") ?? $"f{firm.Number}", ReadPerMarket(firm, "cost", null, markets))
        {
            QuadraticCost = ReadPerMarket(firm, "quadraticCost", 0, markets),
            Capacity = ReadPerMarket(firm, "capacity", double.PositiveInfinity, markets),
            TotalCapacity = firm.OptionalNumber("totalCapacity") ?? double.PositiveInfinity,
            Delta = firm.OptionalNumber("delta"),
            Weight = firm.OptionalNumber("weight") ?? 1,
        };
    }

    private static PerMarket ReadPerMarket(JsonFields firm, string key, double? absent, List<Market> markets)
    {
        if (absent is { } uniform && firm.Optional(key) is null) return uniform;
        var given = firm.Required(key);
        if (given.ValueKind != JsonValueKind.Array) return firm.ToNumber(given, key);
        if (given.GetArrayLength() != markets.Count && markets.Count > 0)
        {
            throw firm.Error(given, key,
                $"has {given.GetArrayLength()} values, but the game has {markets.Count} markets. Give one for each.");
        }

        var values = new double[markets.Count];
        var items = given.EnumerateArray();
        for (var i = 0; i < values.Length && items.MoveNext(); i++)
        {
            values[i] = items.Current.ValueKind == JsonValueKind.Null && absent is { } fallback
                ? fallback
                : firm.ToNumber(items.Current, key, markets[i].Name);
        }

        return values;
    }
}
