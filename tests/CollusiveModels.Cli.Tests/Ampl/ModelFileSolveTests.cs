using CollusiveModels.Ampl;
using CollusiveModels.Ampl.Tests;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Cli.Tests;

internal sealed class ModelFileSolveTests : FolderFixture
{
    [Test]
    public void Solve_Json_HasNamesValuesAndDuals([Values("builtin", "newton", "ortools", "executable")] string solver)
    {
        Examples.Wyndor().WriteNl(Folder["m.nl"]);
        var run = Invocation.Of("solve", Folder["m.nl"], "--json", "--solver",
            solver == "executable" ? Requires.Executable("ipopt") : solver);

        Assert.That((run.ExitCode, (string?)run.Json["status"]), Is.EqualTo((0, "globally-optimal")), run.Errors);
        Assert.That((string?)run.Json["variables"]![1]!["name"], Is.EqualTo("make[windows]"));
        Assert.That(new[] { run.Json["objective"], run.Json["variables"]![1]!["value"], run.Json["constraints"]![1]!["dual"] }
            .Select(node => (double)node!),
            Is.EqualTo(new[] { 36, 6, 1.5 }).Within(1e-5));
    }

    [Test]
    public void Solve_Tables_ShowTheVerdictAndTheNames()
    {
        Examples.Reordered().WriteNl(Folder["m.nl"]);

        Assert.That(Invocation.Of("solve", Folder["m.nl"]).Output,
            Does.Contain("m: 3 variables, 2 rows, NLP").And.Contain("Status: locally-optimal")
                .And.Match(@"budget +- +3 +3 +2\b"));
    }

    [Test]
    public void Solve_PairsOnAnNlpExecutable_AreReformulated()
    {
        // The nearest point to (1, 2) on the two half-axes is (0, 2).
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y"));
        model.Complement("axes", x, y);
        model.Minimize(Square(x - 1) + Square(y - 2));
        model.WriteNl(Folder["m.nl"]);
        var run = Invocation.Of("solve", Folder["m.nl"], "--json", "--solver", Requires.Executable("ipopt"));

        Assert.That((run.ExitCode, (double)run.Json["objective"]!), Is.EqualTo((0, 1.0)).Within(1e-6), run.Output);
    }

    [Test]
    public void Solve_InfeasibleModel_ExitsWithOne()
    {
        var model = Examples.Wyndor();
        model.Constraint("quota", model.AllVariables[0] >= 5);
        model.WriteNl(Folder["m.nl"]);
        var run = Invocation.Of("solve", Folder["m.nl"]);

        Assert.That((run.ExitCode, run.Output.Contains("infeasible")), Is.EqualTo((1, true)));
    }

    [TestCase("absent.nl", "builtin", "does not exist")]
    [TestCase("cut.nl", "builtin", "cut.nl, line 2")]
    [TestCase("m.nl", "no-such-solver", "is not on PATH")]
    public void Solve_BadInput_ExitsWithTwo(string file, string solver, string message)
    {
        Examples.Wyndor().WriteNl(Folder["m.nl"]);
        Folder.Save("cut.nl", "g3 1 1 0/2 3");
        var run = Invocation.Of("solve", Folder[file], "--solver", solver);

        Assert.That((run.ExitCode, run.Errors.Contains(message)), Is.EqualTo((2, true)), run.Errors);
    }
}
