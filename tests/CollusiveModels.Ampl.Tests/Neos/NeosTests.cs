namespace CollusiveModels.Ampl.Tests;

internal sealed class NeosTests
{
    private static readonly NeosRequest Ipopt = new("ipopt");

    private LoopbackNeos server = null!;

    [SetUp]
    public void StartServer()
    {
        Requires.Executable("ipopt");
        server = new LoopbackNeos();
    }

    [TearDown]
    public void StopServer() => server?.Dispose();

    [TestCase(null, "nco", "NL")]
    [TestCase(NeosInput.Kestrel, "kestrel", "AMPL")]
    public void Solve_ByNlOrKestrel_IsIpoptsSolution(NeosInput? input, string category, string form)
    {
        var log = new ListLogger();
        Examples.AssertSolvesReordered(
            Solver(Ipopt with { Input = input }).Solve(Examples.Reordered(), new SolveOptions { Logger = log }));

        var job = server.Jobs.Single();
        Assert.That((job.Field("category"), job.Field("solver"), job.Input, job.Field("email")),
            Is.EqualTo((category, "Ipopt", form, "modeller@example.org")));
        Assert.That(log.Lines, Has.Exactly(1).Contains("Optimal Solution Found"));
    }

    [Test]
    public void Solve_ByAmplText_ReadsThePrintedSolution()
    {
        var result = Solver(new NeosRequest("GLPK")).Solve(Examples.Wyndor());

        Assert.That((result.Status, result.Objective), Is.EqualTo((SolutionStatus.GloballyOptimal, 36.0)));
        Assert.That(server.Jobs.Single().Field("commands"), Does.StartWith("solve;"));
    }

    [Test]
    public void Solve_Options_ReachTheSolver([Values(NeosInput.Nl, NeosInput.Kestrel)] NeosInput input)
    {
        var request = Ipopt with
        {
            Input = input,
            Options = new Dictionary<string,
            string>
            { ["max_iter"] = "1", ["print_level"] = "0" }
        };

        Assert.That(Solver(request).Solve(Examples.Reordered()).StopReason, Is.EqualTo(StopReason.IterationLimit));
    }

    [Test]
    public async Task Submit_PairsToKnitro_ChoosesTheirCategoryAndQuotesTheOptions()
    {
        var model = new Model("a]]>b");
        var x = model.Variable("x").AtLeast(0);
        model.Complement("pair", x, x - 1);
        using var client = new NeosClient(server.Settings);
        await client.SubmitAsync(model,
            new NeosRequest("KNITRO") { Options = new Dictionary<string, string> { ["outname"] = "it's" }, ShortQueue = true });

        var job = server.Jobs.Single();
        Assert.That((job.Field("category"), job.Field("priority")), Is.EqualTo(("cp", "short")));
        Assert.That(job.Field("model"),
            Does.StartWith("option knitro_options 'outname=it''s';\n# Model a]]>b").And.Contains("complements"));
    }

    [Test]
    public async Task Solve_CancelledWhileWaiting_LeavesARecordThatPicksTheJobUp()
    {
        server.HoldsJobs = true;
        using var cancellation = new CancellationTokenSource();
        var solver = new NeosSolver(Ipopt, server.Settings) { Submitted = _ => cancellation.Cancel() };
        var first = solver.Solve(Examples.Reordered(), cancellationToken: cancellation.Token);
        Assert.That((first.StopReason, first.Message.Contains("job 7001 goes on")), Is.EqualTo((StopReason.Cancelled, true)));
        if (!OperatingSystem.IsWindows())
        {
            Assert.That(File.GetUnixFileMode(Path.Combine(server.Settings.JobFolder, "7001.json")),
                Is.EqualTo(UnixFileMode.UserRead | UnixFileMode.UserWrite));
        }

        server.HoldsJobs = false;
        using var client = new NeosClient(server.Settings);
        var job = client.FindJob(7001)!;
        Examples.AssertSolvesReordered(await client.GetResultAsync(job, Examples.Reordered()));
        Assert.That(() =>
            client.GetResultAsync(job, Examples.Wyndor()),
            Throws.TypeOf<ModelException>().With.Message.Contains("another model"));
        Assert.That(server.Jobs, Has.Count.EqualTo(1));
    }

    [Test]
    public void Solve_PastTheTimeLimit_StopsWaiting()
    {
        server.HoldsJobs = true;
        var result = Solver(Ipopt).Solve(Examples.Reordered(), new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(100) });

        Assert.That(result.StopReason, Is.EqualTo(StopReason.TimeLimit));
    }

    [Test]
    public void Solve_ReadsThatFailAtFirst_AreRetried(
        [Values(Mishap.Unavailable, Mishap.WebPage, Mishap.LostAnswer)] Mishap mishap)
    {
        server.Spoil = method => method != "submitJob" && server.Calls.Count(call => call == method) <= 2 ? mishap : null;

        Examples.AssertSolvesReordered(Solver(Ipopt).Solve(Examples.Reordered()));
    }

    [Test]
    public void Solve_SubmissionThatFails_IsNeverRepeated([Values] Mishap mishap)
    {
        server.Spoil = method => method == "submitJob" ? mishap : null;
        var result = Solver(Ipopt).Solve(Examples.Reordered());

        Assert.That(server.Calls.Count(call => call == "submitJob"), Is.EqualTo(1));
        Assert.That(result.Message, Does.Contain(mishap == Mishap.Fault ? "the queue is closed" : "was not sent again"));
    }

    [TestCase(Mishap.Unavailable, 5)]
    [TestCase(Mishap.NotFound, 1)]
    public void Solve_ServerThatStaysAway_GivesUpAndNamesTheSavedJob(Mishap mishap, int tries)
    {
        server.Spoil = method => method == "getJobStatus" ? mishap : null;
        var result = Solver(Ipopt).Solve(Examples.Reordered());

        Assert.That((result.StopReason, server.Calls.Count(call => call == "getJobStatus")),
            Is.EqualTo((StopReason.SolverUnavailable, tries)));
        Assert.That(result.Message, Does.Contain("NEOS job 7001 is saved"));
    }

    [Test]
    public void Solve_ErrorProse_IsAFailureThatQuotesIt([Values] NeosInput input,
        [Values("Normal", "Out of memory")] string completion)
    {
        (server.Prose, server.CompletionCode) = ("Executing.\nError: the licence has expired\n", completion);
        var result = Solver(Ipopt with { Input = input }).Solve(Examples.Reordered());

        Assert.That(result.StopReason, Is.EqualTo(StopReason.SolverFailed));
        Assert.That(result.Message,
            Does.Contain("the licence has expired").And.Contain(completion == "Normal" ? "7001" : completion));
    }

    [Test]
    public void Solve_RejectedJob_SaysWhyAndSavesNothing()
    {
        server.Rejection = "Error: too many jobs";

        Assert.That(Solver(Ipopt).Solve(Examples.Reordered()).Message, Is.EqualTo("NEOS refused the job: Error: too many jobs"));
        Assert.That(Directory.GetFiles(server.Settings.JobFolder), Is.Empty);
    }

    [Test]
    public async Task Client_StatusKillAndWrongCredentials_AreReported()
    {
        server.HoldsJobs = true;
        using var client = new NeosClient(server.Settings);
        var job = await client.SubmitAsync(Examples.Reordered(), Ipopt);

        Assert.That(await client.GetStatusAsync(job), Is.EqualTo(NeosJobStatus.Waiting));
        Assert.That(() =>
            client.KillAsync(job with { Password = "guess" }), Throws.TypeOf<NeosException>().With.Message.Contains("password"));
        Assert.That(() =>
            client.GetLogAsync(job with { Number = 1 }), Throws.TypeOf<NeosException>().With.Message.Contains("no job 1"));
        Assert.That(await client.KillAsync(job), Does.Contain("killed"));
        Assert.That(await client.GetStatusAsync(job), Is.EqualTo(NeosJobStatus.Done));
    }

    [Test]
    public void Submit_RequestThatIsWrong_SendsNoJob()
    {
        void AssertRefused(NeosSettings settings, NeosRequest request, string message)
        {
            using var client = new NeosClient(settings);
            Assert.That(() =>
                client.SubmitAsync(Examples.Reordered(), request),
                Throws.TypeOf<ModelException>().With.Message.Contains(message));
        }

        AssertRefused(server.Settings with { Email = null }, Ipopt, "NEOS_EMAIL");
        AssertRefused(server.Settings with { Email = "nobody" }, Ipopt, "not an email address");
        AssertRefused(server.Settings with { JobFolder = Path.Combine(typeof(NeosTests).Assembly.Location, "jobs") }, Ipopt,
            "No job was submitted");
        AssertRefused(server.Settings, new NeosRequest("Clp"), "It has GLPK, Ipopt, Knitro, PATH");
        AssertRefused(server.Settings, new NeosRequest("PATH"), "takes no objective");
        AssertRefused(server.Settings, new NeosRequest("Knitro") { Input = NeosInput.Nl }, "Ampl in cp");
        AssertRefused(server.Settings, Ipopt with { Options = new Dictionary<string, string> { ["tol"] = "1\nmax_iter 0" } },
            "line break");
        Assert.That(server.Calls, Has.None.EqualTo("submitJob"));
    }

    [TestCase("""{ "version": 1, "job": { "number": 5, "password": "abc", "input": "Kestrel", "later": 1 } }""", null)]
    [TestCase("""{ "version": 2 }""", "has version 2")]
    [TestCase("""{ "version": 1, "job": { "number": 5 } }""", "damaged")]
    [TestCase("""{ "vers""", "damaged")]
    public void FindJob_SavedRecord_IsReadOrRefused(string record, string? refusal)
    {
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(server.Settings.JobFolder).FullName, "5.json"), record);
        using var client = new NeosClient(server.Settings);

        if (refusal is null) Assert.That(client.FindJob(5), Is.EqualTo(new NeosJob(5, "abc", NeosInput.Kestrel)));
        else Assert.That(() => client.FindJob(5), Throws.TypeOf<ModelException>().With.Message.Contains(refusal));
    }

    private NeosSolver Solver(NeosRequest request) => new(request, server.Settings);
}
