using System.Text;

namespace CollusiveModels.Games.Tests.Files;

public sealed class JsonGameTests
{
    private const string Duopoly = """
        { // Two firms.
          "delta": 0.8,
          "markets": [{"name": "Zürich", "intercept": 40, "slope": 0.08}, {"intercept": 35, "slope": 0.1},],
          "firms": [
            {"name": "A", "cost": 15},
            {"cost": [16, 17], "capacity": [null, 0], "name": "B"},
          ]
        }
        """;

    private static CournotGame Read(byte[] content, GameFileOptions? options = null)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["game.json"], content);
        return GameFile.Read(folder["game.json"], options);
    }

    [Test]
    public void Read_EveryKey_ReachesTheGame()
    {
        var game = GameFile.Read(Repository.Game("mixed-a"));
        var firm = game.Firms[0];
        Assert.That((game.Name, game.Delta, game.Markets[2]),
            Is.EqualTo(("4 firms, 3 markets", 0.7, new Market("m3", 39, 0.0578))));
        Assert.That((firm.Cost[1], firm.Capacity[2], firm.QuadraticCost[2]), Is.EqualTo((12.4, 154.0, 0.018)));
        Assert.That((firm.TotalCapacity, firm.Weight, firm.Delta), Is.EqualTo((187.0, 0.8, (double?)0.56)));
    }

    [Test]
    public void Read_AbsentValues_TakeTheirDefaults()
    {
        var game = Read(Encoding.UTF8.GetBytes(Duopoly));
        Assert.That(game.Markets[1].Name, Is.EqualTo("m2"));
        Assert.That(game.Firms[1].Capacity, Is.EqualTo(new[] { double.PositiveInfinity, 0 }));
        Assert.That((game.Firms[0].Weight, game.Firms[0].TotalCapacity), Is.EqualTo((1.0, double.PositiveInfinity)));
    }

    [Test]
    public void Read_AnyUnicode_KeepsNames(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name, [Values] bool mark)
    {
        var content = Encoding.GetEncoding(name).GetBytes((mark ? "\uFEFF" : "") + Duopoly);
        Assert.That(Read(content).Markets[0].Name, Is.EqualTo("Zürich"));
    }

    [Test]
    public void Read_CodePage_WarnsUnlessItIsGiven()
    {
        var warnings = new List<string>();
        var options = new GameFileOptions { Warn = warnings.Add };
        var cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251)!;
        Assert.That(Read(Encoding.Latin1.GetBytes(Duopoly), options).Markets[0].Name, Is.EqualTo("Zürich"));
        Assert.That(
            Read(cyrillic.GetBytes(Duopoly.Replace("Zürich", "Юг")), options with { Encoding = cyrillic }).Markets[0].Name,
            Is.EqualTo("Юг"));
        Assert.That(warnings, Has.Count.EqualTo(1).And.All.Contains("Windows-1252"));
    }

    [TestCase("\"capacity\"", "\"capacty\"", "line 6: \"capacty\" of firm \"B\" is not a known key. Did you mean \"capacity\"?")]
    [TestCase("\"cost\": 15", "\"cost\": 15, \"cost\": 1", "line 5: \"cost\" of firm \"A\" is given twice")]
    [TestCase(", \"cost\": 15", "", "line 5: Firm \"A\" has no \"cost\"")]
    [TestCase("15", "\"15\"", "\"cost\" of firm \"A\" is the text \"15\"")]
    [TestCase("15", "1e999", "\"cost\" of firm \"A\" is 1e999")]
    [TestCase("15", "NaN", "line 5, column 27")]
    [TestCase("[16, 17]", "[16]", "line 6: \"cost\" of firm \"B\" has 1 values, but the game has 2 markets")]
    [TestCase("[16, 17]", "[null, 17]", "\"cost\" of firm \"B\" in market \"Zürich\" is null")]
    [TestCase("0.08", "-1", "\"slope\" of market \"Zürich\" is -1")]
    [TestCase("\"delta\": 0.8,", "", "The game has no \"delta\"")]
    [TestCase("\"delta\"", "\"version\": 2, \"new\": 0, \"delta\"", "\"version\" is 2, but this release reads version 1")]
    [TestCase("{\"name\": \"A\", \"cost\": 15}", "7", "Firm 1 is 7")]
    [TestCase("\"A\"", "\"\\ud800\"", "half of a character")]
    [TestCase("]\n}", "]", "ends too early")]
    public void Read_BrokenFile_SaysWhatAndWhere(string right, string wrong, string message) =>
        Assert.That(() => Read(Encoding.UTF8.GetBytes(Duopoly.Replace(right, wrong))),
            Throws.TypeOf<ModelException>().With.Message.Contains(message).And.Message.Contains("game.json"));

    [Test]
    public void Read_PastTheLimits_IsRefused()
    {
        using var folder = new TemporaryFolder();
        using (var file = File.Create(folder["huge.json"])) file.SetLength(GameLimits.FileBytes + 1L);
        Assert.That(() => GameFile.Read(folder["huge.json"]), Throws.TypeOf<ModelException>().With.Message.Contains("256 MB"));
        var crowd = Duopoly.Replace("\"firms\": [", "\"firms\": [" + string.Concat(Enumerable.Repeat("{},", 1000)));
        Assert.That(() => Read(Encoding.UTF8.GetBytes(crowd)),
            Throws.TypeOf<ModelException>().With.Message.Contains("1,000 firms"));
    }

    [Test]
    public void Read_DamagedBytes_GiveAGameOrAClearError()
    {
        var random = new Random(1);
        var refused = 0;
        for (var trial = 0; trial < 500; trial++)
        {
            var content = Encoding.UTF8.GetBytes(Duopoly);
            content[random.Next(content.Length)] = (byte)random.Next(256);
            try
            {
                Read(trial % 5 == 0 ? content[..random.Next(content.Length)] : content);
            }
            catch (ModelException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.GreaterThan(250));
    }
}
