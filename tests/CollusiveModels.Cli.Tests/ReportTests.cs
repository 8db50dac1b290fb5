using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using CollusiveModels.Games;

namespace CollusiveModels.Cli.Tests;

public sealed class ReportTests
{
    private static XDocument ParsePage(string html) => XDocument.Parse(html.Replace("<!DOCTYPE html>", ""));

    [Test]
    public void Names_StayTextEverywhere()
    {
        using var folder = new TemporaryFolder();
        GameFile.Write(folder["game.json"], new CournotGame(
            [new("=1+1", 100, 1), new("a,\"b\"\nc", 90, 1)], [new("<script>x</script>", 10), new("\e[31m[red]x^{2}", 10)], 0.9,
                "</title><i>"));
        var run = Invocation.Of("solve", folder["game.json"], "--report", folder["page.html"], "--csv", folder["csv"]);
        Assert.That(run.Output, Does.Contain(@"\u001B[31m[red]x^{2}").And.Contain(@"\u000Ac"));
        Assert.That(run.Output.Contains('\e'), Is.False);

        var page = ParsePage(File.ReadAllText(folder["page.html"]));
        Assert.That(page.Descendants().Select(element => element.Name.LocalName), Has.None.AnyOf("script", "i"));
        Assert.That(page.Descendants("h1").Single().Value, Is.EqualTo("</title><i>"));
        Assert.That(page.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value),
            Has.Member("<script>x</script>"));
        Assert.That(File.ReadAllText(Path.Combine(folder["csv"], "quantities.csv")),
            Does.Contain("'=1+1").And.Not.Contain(",=1+1"));
    }

    [Test]
    public void Csv_HoldsTheTextbookDuopoly()
    {
        using var folder = new TemporaryFolder();
        GameFile.Write(folder["game.json"], new CournotGame([new("m", 100, 1)], [new("a", 10), new("b", 10)], 0.9));
        Invocation.Of("solve", folder["game.json"], "--csv", folder.Root);
        var rows = File.ReadAllLines(folder["quantities.csv"]);
        Assert.That(rows[0], Is.EqualTo("delta,regime,firm,market,quantity"));
        Assert.That(rows[3], Does.StartWith("0.9,nash,a,m,"));
        Assert.That(rows.Skip(1).Select(row => double.Parse(row.Split(',')[4], CultureInfo.InvariantCulture)),
            Is.EqualTo(new[] { 45, 45, 30, 30, 22.5, 22.5 }).Within(1e-4));
    }

    [TestCase(1, "Prices by market")]
    [TestCase(3, "Prices by market")]
    [TestCase(24, "Price duration")]
    [TestCase(720, "means of 24 markets")]
    public void Page_IsSelfContainedAndSmall_AtAnySize(int markets, string caption)
    {
        var game = new CournotGame(
            Enumerable.Range(0, markets)
                .Select(i => new Market($"h{i}", 100 + 20 * Math.Sin(i), 1)), [new("a", 10), new("b", 12)], 0.9);
        var analysis = MarketAnalysis.Of(game.Solve());
        var html = HtmlReport.Of(analysis);
        var attributes = ParsePage(html).Descendants().Attributes()
            .ToLookup(attribute => attribute.Name.LocalName, attribute => attribute.Value);
        Assert.That(html, Does.Contain(caption).And.Not.Contain("NaN").And.Length.LessThan(200_000));
        Assert.That(attributes["src"].Concat(attributes["href"]), Is.Empty);
        Assert.That(attributes["id"], Is.Unique);
        Assert.That(attributes["clip-path"], Is.Not.Empty.And.All.AnyOf([.. attributes["id"].Select(id => $"url(#{id})")]));
        Assert.That(SolutionTables.Summarise(analysis).Tables.Sum(table => table.Rows.Count), Is.LessThan(40));
    }

    [TestCase(1234.5678, -1e-12, "1,234.57", "0.00")]
    [TestCase(0.012345678, 0.001, "0.0123457", "0.0010000")]
    [TestCase(2.5e15, 1, "2.50000e+15", "0")]
    public void Figures_ThatAreCompared_ShareAFormat(double large, double small, string largeText, string smallText)
    {
        var format = Figures.Like([large, small, null]);
        Assert.That((format(large), format(small), format(null)), Is.EqualTo((largeText, smallText, "-")));
    }

    [Test]
    public void CriticalDelta_WithAFirmOfItsOwnPatience_IsConditional()
    {
        var game = new CournotGame([new("m", 100, 1)], [new("a", 10) { Delta = 0.3 }, new("b", 10)], 0.9);
        Assert.That(string.Join(' ', Summary.Describe(CriticalDelta.Find(game), game)),
            Does.Contain("If every firm shared").And.Contain("keeps its own: a (0.3)").And.Not.Contain("Above it"));
    }

    [Test]
    public void Markup_ChangesInPercentagePoints()
    {
        // The price rises from 40 to 55 over a cost of 10, so the markup goes from 75% to 81.8%.
        var game = new CournotGame([new("m", 100, 1)], [new("a", 10), new("b", 10)], 0.9);
        var rows = SolutionTables.Summarise(MarketAnalysis.Of(game.Solve())).Tables[0].Rows;
        Assert.That(rows.Single(row => row[0] == "Markup (Lerner index)")[^1], Is.EqualTo("+6.8 pp"));
    }

    [Test]
    public void LongNames_ThatDifferAtTheEnd_StayApart()
    {
        const string Stem = "Northern Power Generation Company Unit ";
        var game = new CournotGame(
            [new(Stem + "N", 100, 1), new(Stem + "S", 90, 1)], [new(Stem + "1", 10), new(Stem + "2", 10)], 0.9);
        Assert.That(HtmlReport.Of(MarketAnalysis.Of(game.Solve())), Does.Contain(">Northern Po...any Unit 1</text>")
            .And.Contain(">Northern Po...any Unit 2</text>").And.Contain("<th>Northern ...y Unit S</th>"));
    }

    [TestCase(1.0782e-5, 1.0781e-5, 0)]
    [TestCase(3e-10, 1e-10, 0)]
    [TestCase(0.1, 1e-5, 2)]
    public void Bounds_ArePlotted_OnlyIfTheGapShrinks(double firstGap, double lastGap, int charts)
    {
        using var folder = new TemporaryFolder();
        var json = Invocation.Of("solve", Repository.Game("twins"), "--json").Json;
        var value = (double)json["logObjective"]!;
        JsonObject Step(double gap) => new() { ["iteration"] = 0, ["logObjective"] = value, ["upperBound"] = value + gap };
        (json["history"], json["upperBound"]) = (new JsonArray(Step(firstGap), Step(lastGap)), value + lastGap);
        File.WriteAllText(folder["result.json"], json.ToJsonString());
        var analysis = ResultFile.Read(folder["result.json"], GameFile.Read(Repository.Game("twins")));
        Assert.That(new SolutionCharts(analysis).All().Count(chart => chart.X.Title == "Step"), Is.EqualTo(charts));
    }
}
