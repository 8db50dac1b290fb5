using CollusiveModels.Ampl;
using CollusiveModels.Ampl.Tests;

namespace CollusiveModels.Cli.Tests;

internal sealed class NeosCommandTests
{
    private TemporaryFolder folder = null!;
    private LoopbackNeos server = null!;

    [SetUp]
    public void StartServer()
    {
        (folder, server) = (new TemporaryFolder(), new LoopbackNeos());
        Requires.Executable("ipopt");
    }

    [TearDown]
    public void StopServer()
    {
        server.Dispose();
        folder.Dispose();
    }

    [Test]
    public void SubmitThenFetch_SavesASolThatAnswersTheFile([Values] AmplFormat format)
    {
        var model = Examples.Reordered();
        model.WriteNl(folder["m.nl"], new NlOptions { Format = format });

        Assert.That(Submit("m.nl", "--solver", "Ipopt").Output.Trim(), Is.EqualTo("7001"));
        Assert.That(Neos("jobs").Output, Does.Match($"7001 +m +Ipopt +{(format == AmplFormat.Text ? "nl" : "kestrel")}"));
        Assert.That(Neos("status", "7001").Output.Trim(), Is.EqualTo("Running"));
        Assert.That(Neos("log", "7001").Output, Does.Contain("Optimal Solution Found"));
        Assert.That(
            (string?)Neos("fetch", "7001", "-o", folder["m.sol"], "--json").Json["status"], Is.EqualTo("locally-optimal"));
        Examples.AssertSolvesReordered(model.ReadResult(folder["m.sol"]));
    }

    [Test]
    public void Submit_ModFileAndWait_SavesOutputThatReadsBack()
    {
        var model = Examples.Wyndor();
        model.WriteMod(folder["m.mod"]);
        var run = Submit("m.mod", "--solver", "glpk", "--wait", "-o", folder["m.txt"]);

        Assert.That((run.ExitCode, model.ReadResult(folder["m.txt"]).Objective), Is.EqualTo((0, 36.0)), run.Errors);
        Assert.That(run.Errors, Does.Contain("not checked"));
    }

    [Test]
    public void Submit_OptionThatStopsTheSolver_ExitsWithOne()
    {
        Examples.Reordered().WriteNl(folder["m.nl"]);
        var run = Submit("m.nl", "--solver", "Ipopt", "--option", "max_iter=1", "--wait");

        Assert.That((run.ExitCode, run.Output.Contains("iteration-limit")), Is.EqualTo((1, true)), run.Output);
    }

    [Test]
    public void Fetch_AfterTheFileHasChanged_DoesNotCheckAgainstIt()
    {
        Examples.Reordered().WriteNl(folder["m.nl"]);
        Submit("m.nl", "--solver", "Ipopt");
        Examples.Wyndor().WriteNl(folder["m.nl"]);

        Assert.That(Neos("fetch", "7001").Errors, Does.Contain("not checked"));
    }

    [Test]
    public void Kill_JobWithoutARecord_NeedsItsPassword()
    {
        Examples.Reordered().WriteNl(folder["m.nl"]);
        Submit("m.nl", "--solver", "Ipopt");
        Directory.Delete(server.Settings.JobFolder, recursive: true);

        Assert.That(Neos("kill", "7001").ExitCode, Is.EqualTo(2));
        Assert.That(Neos("kill", "7001", "--password", "guess").ExitCode, Is.EqualTo(1));
        Assert.That(server.Jobs[0].IsDone, Is.False);
        Assert.That(Neos("kill", "7001", "--password", server.Jobs[0].Password).Output, Does.Contain("killed"));
    }

    [TestCase("m.nl --solver Ipopt -o m.sol", "Add --wait")]
    [TestCase("m.nl --solver Ipopt --data m.dat", "are for a .mod file")]
    [TestCase("m.nl --solver Nowhere", "lists no solver 'Nowhere'")]
    [TestCase("m.json --solver Ipopt", "collusive export")]
    public void Submit_BadInput_ExitsWithTwoAndSendsNoJob(string line, string message)
    {
        Examples.Reordered().WriteNl(folder["m.nl"]);
        var run = Submit(line.Split(' ')[0], line.Split(' ')[1..]);

        Assert.That((run.ExitCode, run.Errors.Contains(message), server.Jobs.Count), Is.EqualTo((2, true, 0)), run.Errors);
    }

    [Test]
    public void Solvers_ListsThoseWeCanUse() =>
        Assert.That(
            Neos("solvers").Output, Does.Contain("kestrel:Ipopt:AMPL").And.Contain("nco:Ipopt:NL").And.Not.Contain("GAMS"));

    private Invocation Submit(string file, params string[] args) =>
        Neos(["submit", folder[file], "--email", "modeller@example.org", .. args]);

    private Invocation Neos(params string[] args) =>
        Invocation.Of(["neos", "--endpoint", server.Settings.Endpoint, "--jobs", server.Settings.JobFolder, .. args]);
}
