using System.Text;

namespace CollusiveModels.Games.Tests.Files;

public sealed class CsvGameTests
{
    private const string Markets = "name,intercept,slope\nZürich,1040.5,0.08\n";
    private const string Firms = "name,cost,totalCapacity\nA,15,1200\nB,16.125,\n";

    private static CournotGame Read(params (string Name, string Text)[] files) => Read(new UTF8Encoding(false), files);

    private static CournotGame Read(Encoding encoding, params (string Name, string Text)[] files)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["markets.csv"], Markets);
        File.WriteAllText(folder["firms.csv"], Firms);
        foreach (var (name, text) in files) File.WriteAllText(folder[name], text, encoding);
        return GameFile.Read(folder.Root, new() { Delta = 0.8 });
    }

    [Test]
    public void Read_ShippedFolder_IsTable3()
    {
        var folder = Path.Combine(Repository.Root, "models", "games", "table3-tables");
        Assert.That(GameFile.Read(folder, new() { Delta = 0.8 }).Data,
            Is.EqualTo(GameFile.Read(Repository.Game("table3"), new() { Delta = 0.8 }).Data).UsingPropertiesComparer());
        Assert.That(() => GameFile.Read(folder), Throws.TypeOf<ModelException>().With.Message.Contains("--delta"));
    }

    [TestCase("Market;Intercept;Slope\r\nZürich;1.040,5;0,08\r\n;;\r\n")]
    [TestCase("sep=;\nname;intercept;slope\nZürich;1\u00A0040,50 €;8%")]
    [TestCase("Demand, by market,,\n\n NAME , Intercept ($/MWh) ,slope,Notes\n\n \"Zürich\" ,\"1,040.5\",8E-2,cold\n")]
    [TestCase("slope\tmarket name\tintercept\t\r0.08\tZürich\t1040.5\t\r# the end\r")]
    [TestCase("\"\",\"name\",\"intercept\",\"slope\"\n\"1\",\"Zürich\",1040.5,.08\n")]
    public void Read_AsPeopleSaveIt_IsTheCleanTable(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!];
        foreach (var encoding in encodings)
            Assert.That(Read(encoding, ("markets.csv", text)).Markets, Is.EqualTo(new[] { new Market("Zürich", 1040.5, 0.08) }));
    }

    [Test]
    public void Read_DoubtfulNumber_FollowsTablesSavedAlike()
    {
        var game = Read(
            ("markets.csv", "name;intercept;slope\nx;40;0,08"), ("firms.csv", "firm;cost;Total capacity\nA;16,125;1.200"));
        Assert.That((game.Firms[0].Cost[0], game.Firms[0].TotalCapacity), Is.EqualTo((16.125, 1200.0)));
    }

    [Test]
    public void Read_FirmMarketRow_OverridesOnlyItsFilledCells()
    {
        var game = Read(
            ("markets.csv", Markets + "Bern,30,0.1"), ("Book - Firm_Markets.CSV", "firm,market,cost,capacity\nB,Bern,,7"));
        Assert.That((game.Firms[1].Cost[1], game.Firms[1].Capacity[1]), Is.EqualTo((16.125, 7.0)));
        Assert.That(game.Firms[1].Capacity[0], Is.EqualTo(double.PositiveInfinity));
    }

    [Test]
    public void Read_QuotesThatHideNothing_KeepEveryRow()
    {
        var game = Read(("firms.csv", "name,cost,#note\nA,1,5\" pipe\nB,2,\"two\n\"\"lines\"\"\"\nC,3,\"so\" big\nD,4,\"\""));
        Assert.That(game.Firms.Select(firm => firm.Name), Is.EqualTo(new[] { "A", "B", "C", "D" }));
    }

    [Test]
    public void Read_BracketsThatNameAnotherColumn_AreThatColumn()
    {
        var firm = Read(("firms.csv", "name,Cost (marginal; EUR/MWh),cost (quadratic),Capacity (total) [MW]\nA,1,2,3")).Firms[0];
        Assert.That((firm.Cost[0], firm.QuadraticCost[0], firm.TotalCapacity, firm.Capacity[0]),
            Is.EqualTo((1.0, 2.0, 3.0, double.PositiveInfinity)));
    }

    [Test]
    public void Read_RemarkThatMayBeAName_DrawsAWarning()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["markets.csv"], Markets);
        File.WriteAllText(folder["firms.csv"], "name,cost\n#1 Power\n#2 Power,1\n# the end");
        var warnings = new List<string>();
        var game = GameFile.Read(folder.Root, new() { Delta = 0.8, Warn = warnings.Add });
        Assert.That(warnings.Single(), Does.Contain("firms.csv: row 2: \"#1 Power\" is passed over"));
        Assert.That(game.Firms.Single().Name, Is.EqualTo("#2 Power"));
    }

    [TestCase("firms.csv", "name;cost\nA;1,234", "firms.csv: row 2: \"cost\" is \"1,234\", which could be 1.234 or 1234")]
    [TestCase("firms.csv", "name;cost\nA;1.5\nB;2,5\nC;1.234", "row 4: \"cost\" is \"1.234\", which could be")]
    [TestCase("firms.csv", "name,cost\n\nA,15,5", "row 3: \"5\" stands in column 3")]
    [TestCase("firms.csv", "name,cost,capacty\nA,1,2", "row 1: \"capacty\" is not a known column. Did you mean \"capacity\"?")]
    [TestCase("firms.csv", "name,cost,Cost\nA,1,2", "two \"cost\" columns")]
    [TestCase("firms.csv", "name,cost\nA,#REF!", "row 2: \"cost\" is \"#REF!\"")]
    [TestCase("firms.csv", "name,cost\nA,1\nA,2", "row 3: \"A\" is the name in row 2 too")]
    [TestCase("firms.csv", "name,cost\nA,", "row 2: Firm \"A\" has no \"cost\" in market \"Zürich\"")]
    [TestCase("firms.csv", "name,cost\n\"A,1\nB,2\n", "unclosed quote")]
    [TestCase("firms.csv", "name,cost\nA,1\nB,2\nTotal,3", "row 4: This last row looks like a total")]
    [TestCase("firms.csv", "name,cost,#note\r\nA,1,\"x\r\ny\"\r\nB,2,\"big\r\nC,3,y", "row 3: A cell begins with an unclosed")]
    [TestCase("firms.csv", "name;cost;note\n\nA;1; \"big\nB;2;\"y\"\nC;3;z", "row 3: A cell begins with an unclosed")]
    [TestCase("firms.csv", "name,cost (fixed)\nA,1", "row 1: \"cost (fixed)\" may not mean \"cost\"")]
    [TestCase("firms.csv", "name,cost [$] (start-up)\nA,1", "\"start\" is no known unit")]
    [TestCase("firm-markets.csv", "firm,market,capacity (total)\nA,Zürich,1", "may not mean \"capacity\"")]
    [TestCase("firm-markets.csv", "firm,market,capacity\nA,Zürich,-5", "firm-markets.csv: row 2: \"capacity\" of firm \"A\"")]
    [TestCase("markets.csv", "name,intercept,slope\nx,1,1\ny,1,-1", "markets.csv: row 3: \"slope\" of market \"y\" is -1")]
    [TestCase("firms.csv", "name,cost,delta\nA,1,\nB,1,80", "firms.csv: row 3: \"delta\" of firm \"B\" is 80")]
    [TestCase("firms.csv", "A,15", "no header row")]
    [TestCase("firms.csv", "", "no header row")]
    [TestCase("markets.csv", "name,intercept\nx,1", "no \"slope\" column")]
    [TestCase("firm-markets.csv", "firm,market,cost\nA,Zurich,1",
        "row 2: There is no market \"Zurich\". Did you mean \"Zürich\"?")]
    [TestCase("firm-markets.csv", "firm,market,cost\nA,Zürich,1\nA,Zürich,2", "row 3: This firm and market are in row 2 too")]
    [TestCase("limits.csv", "firm,market,capacity\nA,Zürich,1", "Name it firm-markets.csv")]
    [TestCase("old markets.csv", Markets, "could be the markets table")]
    public void Read_WrongOrAmbiguousTable_NamesFileRowAndCause(string file, string text, string message) =>
        Assert.That(() => Read((file, text)), Throws.TypeOf<ModelException>().With.Message.Contains(message));
}
