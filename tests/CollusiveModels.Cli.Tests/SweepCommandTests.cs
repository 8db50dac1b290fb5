namespace CollusiveModels.Cli.Tests;

public sealed class SweepCommandTests
{
    private static readonly string Game = Repository.Game("twins");

    [Test]
    public void Shards_MergeIntoOneSweep_AndAMissingOneIsNoticed()
    {
        using var folder = new TemporaryFolder();
        foreach (var part in "12")
        {
            File.WriteAllText(folder[$"{part}.json"],
                Invocation.Of("sweep", Game, "--delta", "0.2:0.8:0.2", "--shard", $"{part}/2", "--json").Output);
        }

        var whole = Invocation.Of("merge", Game, folder["1.json"], folder["2.json"], "--json", "--report", folder["sweep.html"]);
        Assert.That(whole.ExitCode, Is.Zero);
        Assert.That(whole.Json.AsArray().Select(point => (double?)point!["delta"]), Is.EqualTo(new[] { 0.2, 0.4, 0.6, 0.8 }));
        Assert.That(File.ReadAllText(folder["sweep.html"]),
            Does.Contain("Price against the discount factor").And.Contain("Critical δ = 0.571"));

        var half = Invocation.Of("merge", Game, folder["1.json"]);
        Assert.That((half.ExitCode, half.Errors.TrimEnd()), Is.EqualTo((1, "warning: Only 2 of 4 points are finished.")));
    }

    [Test]
    public void Tables_GoToOutput_AndProgressToErrors()
    {
        var run = Invocation.Of("sweep", Game, "--delta", "0:1:0.5");
        Assert.That(run.Output, Does.Contain("1 no-collusion, 2 globally-optimal").And.Not.Contain("[3/3]"));
        Assert.That(run.Errors, Does.Contain("[3/3]"));
    }
}
