using System.Text.Json;
using System.Text.Json.Nodes;
using CollusiveModels.Games.Tests.Global;
using Json.Schema;

namespace CollusiveModels.Games.Tests.Files;

public sealed class GameFormatTests
{
    private static readonly string SchemaText = File.ReadAllText(Path.Combine(Repository.Root, "docs", "game.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);

    private static bool IsValid(string json) => Schema.Evaluate(JsonDocument.Parse(json).RootElement).IsValid;

    [Test]
    public void Write_SeededGames_ReadBackExactlyAndMeetTheSchema()
    {
        using var folder = new TemporaryFolder();
        for (var seed = 0; seed < 30; seed++)
        {
            var game = SeededGames.Create(seed, 1 + seed % 4, 1 + seed % 3);
            GameFile.Write(folder["game.json"], game);
            var copy = GameFile.Read(folder["game.json"]);
            Assert.That(copy.Data, Is.EqualTo(game.Data).UsingPropertiesComparer());
            Assert.That(copy.Markets, Is.EqualTo(game.Markets));
            Assert.That(IsValid(File.ReadAllText(folder["game.json"])));
        }
    }

    [Test]
    public void Schema_HasTheReadersKeys()
    {
        var game = JsonNode.Parse(SchemaText)!;
        static IEnumerable<string> Keys(JsonNode node) => node["properties"]!.AsObject().Select(property => property.Key);
        Assert.That(Keys(game), Is.EquivalentTo(GameJsonReader.GameKeys));
        Assert.That(Keys(game["properties"]!["markets"]!["items"]!), Is.EquivalentTo(GameJsonReader.MarketKeys));
        Assert.That(Keys(game["properties"]!["firms"]!["items"]!), Is.EquivalentTo(GameJsonReader.FirmKeys));
    }

    [TestCase("\"weight\"", "\"wieght\"")]
    [TestCase("56.0", "-56.0")]
    [TestCase("0.0889", "0")]
    public void Schema_BrokenGame_IsInvalid(string right, string wrong) =>
        Assert.That(IsValid(File.ReadAllText(Repository.Game("mixed-a")).Replace(right, wrong)), Is.False);
}
