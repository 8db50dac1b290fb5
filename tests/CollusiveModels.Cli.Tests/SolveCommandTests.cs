using System.Diagnostics;
using System.Text.Json.Nodes;

namespace CollusiveModels.Cli.Tests;

public sealed class SolveCommandTests
{
    private const double Table1Objective = 25.0295568;

    private static readonly string Table1 = Repository.Game("table1");

    [Test]
    public void Json_HasTheContractsKeysAndThePapersValues()
    {
        var run = Invocation.Of("solve", Repository.Game("table3"), "--method", "direct", "--json");
        var json = run.Json;
        Assert.That((run.ExitCode, run.Errors, (string?)json["status"], (int?)json["version"]),
            Is.EqualTo((0, "", "locally-optimal", (int?)1)));
        Assert.That((double?)json["logObjective"], Is.EqualTo(28.5804405).Within(1e-5));
        Assert.That(json.AsObject().TryGetPropertyValue("upperBound", out var bound) && bound is null);
        Assert.That(
            json["nash"]!["quantities"]![0]!.AsArray().GetValues<double>(), Is.EqualTo(new[] { 59, 20, 50 }).Within(1e-6));
        Assert.That(json["collusive"]!["quantities"]![0]!.AsArray().GetValues<double>(),
            Is.EqualTo(new[] { 55.7113, 11.6915, 2.6231 }).Within(1e-2));
        Assert.That(json["collusive"]!.AsObject().Select(key => key.Key),
            Is.SupersetOf(new[] { "prices", "profits", "deviationProfits" }));
    }

    [Test]
    public void Tables_ShowStatusRegimesAndBindingConstraints()
    {
        var run = Invocation.Of("solve", Repository.Game("twins"), "--delta", "0.2");
        Assert.That(run.Output,
            Does.Contain("globally-optimal").And.Match("Competition +Nash +Collusion").And.Match(@"0\.2000 +0\.2000 +binds"));
        Assert.That(run.Output, Does.Contain("Above it no incentive constraint binds"));
    }

    [Test]
    public void Tables_PenaltyMethod_CallsItsValuesEstimates() =>
        Assert.That(Invocation.Of("solve", Table1, "--method", "upper", "--critical-delta", "skip").Output,
            Does.Match("Penalty +Estimate").And.Contain("not a bound").And.Not.Contain("Critical"));

    [Test]
    public void NoCollusion_IsAnAnswer()
    {
        var run = Invocation.Of("solve", Repository.Game("none-tight"), "--json");
        Assert.That((run.ExitCode, (string?)run.Json["status"], run.Json["collusive"]),
            Is.EqualTo((0, "no-collusion", (JsonNode?)null)));
    }

    [Test]
    public void Start_FromAnEarlierResult_BeginsAtItsValue()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["start.json"], Invocation.Of("solve", Table1, "--json").Output);
        var run = Invocation.Of("solve", Table1, "--method", "lower", "--start", folder["start.json"], "--json", "--verbose");
        Assert.That((double?)run.Json["history"]![0]!["logObjective"], Is.EqualTo(Table1Objective).Within(1e-4));
        Assert.That(run.Errors, Is.Not.Empty);
    }

    [Test]
    public void Cancelled_ReportsWithoutClaimingAProof()
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        var run = Invocation.Until(
            ["solve", Repository.Game("regions-20x50"), "--delta", "0.1", "--gap", "1e-12", "--json"], stop.Token);
        var status = (string?)run.Json["status"];
        Assert.That(status, Is.AnyOf("undecided", "feasible", "locally-optimal"));
        Assert.That(run.ExitCode, Is.EqualTo(status == "undecided" ? 1 : 0));
    }

    [TestCase("solve GAME --delta 0,5", "--delta is \"0,5\"")]
    [TestCase("solve GAME --delta 1.5", "from 0 to 1")]
    [TestCase("solve GAME --gap NaN", "--gap is \"NaN\"")]
    [TestCase("solve GAME --time-limit -1", "positive number of seconds")]
    [TestCase("solve GAME --method best", "one of auto, lower")]
    [TestCase("sweep GAME --delta 0:1:1 --method auto --solver newton", "takes no --solver")]
    [TestCase("solve --jsn GAME", "Did you mean \"--json\"?")]
    [TestCase("solve GAME --report GAME", "ends in .html")]
    [TestCase("solve GAME --report nowhere/report.html", "does not exist")]
    [TestCase("solve GAME --csv GAME", "not a folder")]
    [TestCase("solve GAME --start GAME", "no \"collusive\" plan")]
    [TestCase("solve GAME --encoding runic", "not known")]
    [TestCase("solve missing.json", "missing.json: There is no such file")]
    [TestCase("solve model.nl --delta 0.5", "--delta is for games")]
    [TestCase("solve", "collusive solve --help")]
    [TestCase("slove GAME", "Did you mean \"solve\"?")]
    [TestCase("sweep GAME --delta 0.5", "FROM:TO:STEP")]
    [TestCase("sweep GAME --delta 0:1:0.5 --shard 0/2", "K from 1 to N")]
    [TestCase("merge GAME GAME", "another game")]
    public void BadInput_Exits2WithOneLine(string line, string message)
    {
        var run = Invocation.Of([.. line.Split(' ').Select(word => word == "GAME" ? Table1 : word)]);
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Errors.TrimEnd(), Does.StartWith("error: ").And.Contain(message).And.Not.Contain("\n"));
    }

    [Test]
    public void Executable_PrintsOnlyJsonToAPipe()
    {
        string[] args = [typeof(CommandLine).Assembly.Location, "solve", Table1, "--json"];
        var start = new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true };
        using var process = Process.Start(start)!;
        var json = JsonNode.Parse(process.StandardOutput.ReadToEnd())!;
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero);
        Assert.That((double?)json["logObjective"], Is.EqualTo(Table1Objective).Within(1e-5));
    }

    [Test]
    public void UnwritableTable_IsRefusedBeforeTheSolve()
    {
        using var folder = new TemporaryFolder();
        Directory.CreateDirectory(folder["quantities.csv"]);
        var run = Invocation.Of("solve", Table1, "--csv", folder.Root);
        Assert.That((run.ExitCode, run.Output), Is.EqualTo((2, "")));
        Assert.That(run.Errors, Does.Contain("quantities.csv: it is a folder"));
        Assert.That(Directory.GetFiles(folder.Root), Is.Empty);
    }

    [Test]
    public void ModFile_IsRefusedInFavourOfNl()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["model.mod"], "var x;");
        var run = Invocation.Of("solve", folder["model.mod"]);
        Assert.That(run.ExitCode, Is.EqualTo(2));
        Assert.That(run.Errors, Does.Contain(".mod files cannot be read").And.Contain("reads .nl"));
    }
}
