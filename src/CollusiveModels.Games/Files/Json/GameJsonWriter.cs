using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>Writes a game file, leaving out what is at its default.</summary>
internal static class GameJsonWriter
{
    public static void Write(Utf8JsonWriter json, CournotGame game)
    {
        json.WriteStartObject();
        json.WriteNumber("version", GameJsonReader.Version);
        if (game.Name is not null) json.WriteString("name", game.Name);
        json.Number("delta", game.Delta);
        json.WriteStartArray("markets");
        foreach (var market in game.Markets)
        {
            json.WriteStartObject();
            json.WriteString("name", market.Name);
            json.Number("intercept", market.Intercept);
            json.Number("slope", market.Slope);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("firms");
        foreach (var firm in game.Firms) WriteFirm(json, firm);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFirm(Utf8JsonWriter json, Firm firm)
    {
        json.WriteStartObject();
        json.WriteString("name", firm.Name);
        WritePerMarket(json, "cost", firm.Cost, null);
        WritePerMarket(json, "quadraticCost", firm.QuadraticCost, 0);
        WritePerMarket(json, "capacity", firm.Capacity, double.PositiveInfinity);
        if (double.IsFinite(firm.TotalCapacity)) json.Number("totalCapacity", firm.TotalCapacity);
        if (firm.Delta is not null) json.Number("delta", firm.Delta);
        if (firm.Weight != 1) json.Number("weight", firm.Weight);
        json.WriteEndObject();
    }

    private static void WritePerMarket(Utf8JsonWriter json, string key, PerMarket values, double? absent)
    {
        if (values.All(value => value == absent)) return;
        if (values.IsUniform) json.Number(key, values[0]);
        else json.Numbers(key, values.Count, i => values[i]);
    }
}
