using System.Globalization;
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
}
