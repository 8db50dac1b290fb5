namespace CollusiveModels.Ampl.Tests;

internal sealed class ExecutableSolverTests : FolderFixture
{
    [Test]
    public void Solve_ByIpopt_GivesValuesAndDualsInTheModelsOrder([Values] AmplFormat format)
    {
        Requires.Executable("ipopt");
        var log = new ListLogger();

        Examples.AssertSolvesReordered(
            new ExecutableSolver("ipopt") { Format = format }.Solve(Examples.Reordered(), new() { Logger = log }));
        Assert.That(log.Lines, Has.Some.Contains("Optimal Solution Found"));
    }

    [Test]
    public void Solve_IterationLimitAndWarmStart_ReachIpopt()
    {
        var (solver, model) = (new ExecutableSolver(Requires.Executable("ipopt")), Examples.Reordered());
        var result = solver.Solve(model, new SolveOptions { IterationLimit = 0, WarmStart = solver.Solve(model) });

        Assert.That(result.StopReason, Is.EqualTo(StopReason.IterationLimit));
        Assert.That(result[model.AllVariables[1]], Is.EqualTo(2).Within(1e-6));
    }

    [Test]
    public void Solve_Options_ArePassedInAPrivateFolderThatIsThenRemoved()
    {
        var log = new ListLogger();
        var program = Script("mine", "pwd; ls -ld . | cut -c1-10; shift; printf '%s\\n' \"$@\"");
        new ExecutableSolver(program)
        {
            Options = new Dictionary<string,
            string>
            { ["tol"] = "1e-9", ["file"] = "a b;$(c)", ["flag"] = "" }
        }
            .Solve(Examples.Wyndor(), new SolveOptions { Logger = log });

        Assert.That(log.Lines.Skip(1), Is.EqualTo(new[] { "drwx------", "-AMPL", "file=\"a b;$(c)\"", "flag", "tol=1e-9" }));
        Assert.That(Directory.Exists(log.Lines[0]), Is.False);
    }

    [Test]
    public void Solve_OptionsForScip_GoIntoItsSettingsFile()
    {
        var log = new ListLogger();
        new ExecutableSolver(Script("scip", "cat scip.set; echo $#"))
        {
            Options = new Dictionary<string,
            string>
            { ["limits/gap"] = "0.1" }
        }
            .Solve(Examples.Wyndor(), new SolveOptions { Logger = log });

        Assert.That(log.Lines, Is.EqualTo(new[] { "limits/gap = 0.1", "2" }));
    }

    [TestCase("echo 'No licence' >&2; exit 3", StopReason.SolverFailed,
        "exit code 3, and wrote no .sol file. It last printed: No licence")]
    [TestCase("kill -SEGV $$", StopReason.SolverFailed, "crashed")]
    [TestCase("true", StopReason.SolverFailed, "ended and wrote no .sol file")]
    [TestCase("echo rubbish > \"$1.sol\"", StopReason.SolverFailed, "is not a .sol file")]
    [TestCase("sol 3 0 2 2 1", StopReason.SolverFailed, "cut off or corrupt")]
    [TestCase("sol 1 0 1 1 5 'objno 0 0'", StopReason.SolverFailed, "it has 1 variables and 1 rows")]
    [TestCase("sol 3 0 2 2 4 6 'objno 0 0'", StopReason.ClaimRejected, "it misses plant 3")]
    [TestCase("sol 3 0 2 0 'objno 0 0'", StopReason.ClaimRejected, "gave no value")]
    [TestCase("sol 3 0 2 0 'objno 0 200'", StopReason.Infeasible, "Verdict")]
    [TestCase("sol 3 0 2 0 'objno 0 300'", StopReason.Unbounded, "Verdict")]
    [TestCase("sol 3 0 2 2 0 0 'objno 0 510'", StopReason.SolverFailed, "Verdict")]
    public void Solve_EachWayOfFailing_HasItsOwnResult(string script, StopReason reason, string message)
    {
        var result = new ExecutableSolver(
            Script("mine", "sol() { printf '%s\\n' Verdict '' Options 3 1 1 0 \"$@\" > model.sol; }\n" + script))
            .Solve(Examples.Wyndor());

        Assert.That((result.StopReason, result.IsSolved), Is.EqualTo((reason, false)), result.Message);
        Assert.That(result.Message, Does.Contain(message));
    }

    [Test]
    public void Solve_ProgramThatIsMissingOrCannotRun_IsUnavailable()
    {
        File.WriteAllText(Folder["notes"], "not a program");
        Result[] results =
            [.. new[] { "no-such-solver", Folder["notes"] }.Select(name => new ExecutableSolver(name).Solve(Examples.Wyndor()))];

        Assert.That(results.Select(result => result.StopReason), Has.All.EqualTo(StopReason.SolverUnavailable));
        Assert.That(results[0].Message + results[1].Message, Does.Contain("is not on PATH").And.Contain("cannot be run"));
    }

    [Test]
    public void Solve_Cancelled_EndsTheProcessAndItsChildren()
    {
        using var cancellation = new CancellationTokenSource();
        var log = new ListLogger(_ => cancellation.Cancel());
        var result = new ExecutableSolver(Script("mine", "sleep 600 & echo $!; wait"))
            .Solve(Examples.Wyndor(), new SolveOptions { Logger = log }, cancellation.Token);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Cancelled));
        Assert.That(() => OutsideProgram.Run("ps", "-o", "stat=", "-p", log.Lines[0]).Output.Trim(),
            Is.Empty.Or.StartsWith("Z").After(10_000, 20));
    }

    [Test]
    public void Solve_PastTheTimeLimit_EndsTheProcess()
    {
        var result = new ExecutableSolver(Script("mine", "exec sleep 600"))
            .Solve(Examples.Wyndor(), new SolveOptions { TimeLimit = TimeSpan.FromMilliseconds(50) });

        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.TimeLimit, SolutionStatus.None)));
    }

    [Test]
    public void Solve_WhatAKnownSolverWouldIgnore_IsRefused()
    {
        var model = Examples.Wyndor();
        Assert.That(new ExecutableSolver(Script("pathampl", "true")).Solve(model).Message, Does.Contain("ignores objectives"));

        model.AllVariables[0].Integer();
        Assert.That(
            new ExecutableSolver(Script("ipopt", "true")).Solve(model).Message, Does.Contain("takes no integer variables"));
    }

    [Test]
    public void Solve_UnknownSolverThatIgnoresIntegrality_IsFoundOut()
    {
        var model = new Model();
        var x = model.Variable("x").Integer().Between(0, 1.5);
        model.Maximize(x);
        var result = new ExecutableSolver(Script("mine", $"exec '{Requires.Executable("ipopt")}' \"$@\"")).Solve(model);

        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.ClaimRejected, SolutionStatus.Infeasible)));
    }

    private string Script(string name, string body)
    {
        Requires.That(!OperatingSystem.IsWindows(), "The stand-in solvers are shell scripts.");
        File.WriteAllText(Folder[name], $"#!/bin/sh\n{body}\n");
        if (!OperatingSystem.IsWindows()) File.SetUnixFileMode(Folder[name], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        return Folder[name];
    }
}
