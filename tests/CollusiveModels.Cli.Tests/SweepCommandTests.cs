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
        Assert.That((half.ExitCode, half.Errors.TrimEnd()),
            Is.EqualTo((1, "warning: Only 2 of 4 points are finished. Missing: delta 0.4, 0.8.")));
    }

    [Test]
    public void Tables_GoToOutput_AndProgressToErrors()
    {
        var run = Invocation.Of("sweep", Game, "--delta", "0:1:0.5");
        Assert.That(run.Output, Does.Contain("1 no-collusion, 2 globally-optimal").And.Not.Contain("[3/3]"));
        Assert.That(run.Errors, Does.Contain("[3/3]"));
    }

    [Test]
    public void Merge_TwoSweepsInOneStore_NamesWhatEitherLacks()
    {
        using var folder = new TemporaryFolder();
        Invocation.Of("sweep", Game, "--delta", "0.1:0.3:0.1", "--store", folder.Root);
        Invocation.Of("sweep", Game, "--delta", "0.5:0.8:0.1", "--shard", "1/2", "--store", folder.Root);
        var run = Invocation.Of("merge", Game, folder.Root);
        Assert.That((run.ExitCode, run.Errors.TrimEnd()),
            Is.EqualTo((1, "warning: Only 5 of 7 points are finished. Missing: delta 0.6, 0.8.")));
    }

    [Test]
    public void Merge_EmptyPart_IsPassedOverButNotCalledAnswered()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["1.json"], Invocation.Of("sweep", Game, "--delta", "0.6:0.8:0.2", "--json").Output);
        File.WriteAllText(folder["2.json"], "");
        var run = Invocation.Of("merge", Game, folder["2.json"], folder["1.json"], "--json");
        Assert.That((run.ExitCode, run.Json.AsArray().Count), Is.EqualTo((1, 2)));
        Assert.That(run.Errors, Does.Contain("2.json is empty"));
    }

    [Test]
    public void UndecidedPoints_ShowTheirCauseOnce()
    {
        using var folder = new TemporaryFolder();
        var points = Invocation.Of("sweep", Game, "--delta", "0.2:0.4:0.2", "--json").Json.AsArray();
        foreach (var point in points) (point!["status"], point["explanation"]) = ("undecided", "The solver crashed.");
        File.WriteAllText(folder["part.json"], points.ToJsonString());
        var run = Invocation.Of("merge", Game, folder["part.json"]);
        Assert.That(
            (run.ExitCode, run.Errors.TrimEnd()), Is.EqualTo((1, "warning: delta 0.2, 0.4: Undecided. The solver crashed.")));
    }
}
