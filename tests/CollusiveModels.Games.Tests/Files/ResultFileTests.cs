namespace CollusiveModels.Games.Tests.Files;

public sealed class ResultFileTests
{
    /// <summary>A file of version 1, with the keys that are read. Every later release must read it.</summary>
    private const string Stored = """
        {"version": 1, "status": "globally-optimal", "method": "auto", "delta": 0.9, "upperBound": 9.44596,
         "fingerprint": "c1f7df81da92deb4",
         "criticalDelta": {"value": 0.5294, "firmIndex": 1, "proved": true}, "aKeyOfTheFuture": 0,
         "nash": {"quantities": [[30], [30]]}, "collusive": {"quantities": [[22.5], [22.5]]},
         "history": [{"iteration": 3, "seconds": 0.5, "logObjective": null, "upperBound": 10}]}
        """;

    private static readonly CournotGame Duopoly = new([new("m", 100, 1)], [new("a", 10), new("b", 10)], 0.1);

    private static MarketAnalysis Read(string text, CournotGame game)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["result.json"], text);
        return ResultFile.Read(folder["result.json"], game);
    }

    [Test]
    public void Read_Version1_IsRecomputedFromItsQuantities()
    {
        var analysis = Read(Stored, Duopoly);
        Assert.That(analysis.Result.LogObjective, Is.EqualTo(2 * Math.Log(112.5)).Within(1e-12));
        Assert.That(analysis.CriticalDelta, Is.EqualTo(new CriticalDelta(0.5294, 1, true)));
        Assert.That(analysis.Result.History,
            Is.EqualTo(new[] { new CollusionStep(3, TimeSpan.FromSeconds(0.5), null) { UpperBound = 10 } }));
    }

    [Test]
    public void Write_ThenRead_KeepsEveryBit()
    {
        using var folder = new TemporaryFolder();
        var result = GameFile.Read(Repository.Game("duopoly")).Solve();
        ResultFile.Write(folder["result.json"], MarketAnalysis.Of(result));
        var copy = ResultFile.Read(folder["result.json"], result.Game).Result;
        Assert.That(ResultFile.ReadQuantities(folder["result.json"]), Is.EqualTo(result.Collusive!.Quantities));
        Assert.That((copy.Status, copy.LogObjective, copy.UpperBound),
            Is.EqualTo((result.Status, result.LogObjective, result.UpperBound)));
    }

    [TestCase("\"delta\": 0.9", "\"delta\": 0.3", "do not bear out")]
    [TestCase("[[30], [30]]", "[[31], [30]]", "do not bear out")]
    [TestCase("9.44596", "9", "do not bear out")]
    [TestCase("[[22.5], [22.5]]", "[[22.5]]", "1 firms")]
    [TestCase("\"version\": 1", "\"version\": 2", "reads version 1")]
    [TestCase("globally-optimal", "splendid", "not known")]
    public void Read_AlteredFile_IsRefused(string right, string wrong, string message) =>
        Assert.That(() => Read(Stored.Replace(right, wrong), Duopoly),
            Throws.TypeOf<ModelException>().With.Message.Contains(message));

    [Test]
    public void Read_AnotherGame_IsRefused() =>
        Assert.That(() => Read(Stored, new CournotGame(Duopoly.Markets, [new("a", 10), new("b", 10) { Weight = 2 }], 0.1)),
            Throws.TypeOf<ModelException>().With.Message.Contains("another game"));
}
