using CollusiveModels.Ampl;
using CollusiveModels.Ampl.Tests;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Cli.Tests;

internal sealed class AmplDriverTests : FolderFixture
{
    [TestCase("stub -AMPL", true)]
    [TestCase("stub.nl -AMPL max_iter=3", true)]
    [TestCase("-s stub", true)]
    [TestCase("-v", true)]
    [TestCase("-=", true)]
    [TestCase("solve stub.nl", false)]
    [TestCase("--version", false)]
    public void Handles_TakesTheProtocolAndNothingElse(string line, bool expected) =>
        Assert.That(AmplDriver.Handles(line.Split(' ')), Is.EqualTo(expected));

    [TestCase("-v", @"^collusive \d+\.\d+\.\d+\s*$")]
    [TestCase("-=", "time_limit")]
    public void Run_Question_IsAnswered(string question, string pattern) =>
        Assert.That(Drive(null, question), Does.Match(pattern));

    [Test]
    public void Run_Nlp_WritesValuesAndDuals([Values("m", "m.nl")] string stub, [Values] AmplFormat format)
    {
        var model = Examples.Reordered();
        model.WriteNl(Folder["m.nl"], new NlOptions { Format = format });
        Drive(null, Folder[stub], "-AMPL");

        Assert.That(SolFile.Read(Folder["m.sol"]).Code, Is.Zero);
        Examples.AssertSolvesReordered(model.ReadResult(Folder["m.sol"]));
    }

    [Test]
    public void Run_Mcp_SolvesThePairs()
    {
        // A Cournot duopoly with price 10 − Q and costs 1 and 7: the dear firm stays out, and the other sells 4.5.
        var model = new Model();
        var q = model.Variables("q", [1, 7]).AtLeast(0);
        model.Complement("output", q.Keys, cost => (q[cost], cost + q[cost] - (10 - Sum(q)) >= 0));
        model.WriteNl(Folder["m.nl"]);
        Drive(null, Folder["m"], "-AMPL");

        Assert.That(SolFile.Read(Folder["m.sol"]).Primals, Is.EqualTo(new[] { 4.5, 0 }).Within(1e-8));
    }

    [TestCase("max_iter=1", "", 400)]
    [TestCase("MAX_ITER 1 outlev = 0", "", 400)]
    [TestCase("max_iter='1'", "max_iter=1e3", 0)]
    [TestCase(null, "time_limit=1e-9", 401)]
    public void Run_Options_ComeFromTheEnvironmentAndThenTheArguments(string? environment, string argument, int code)
    {
        Examples.Reordered().WriteNl(Folder["m.nl"]);
        Drive(environment, Folder["m"], "-AMPL", argument);

        Assert.That(SolFile.Read(Folder["m.sol"]).Code, Is.EqualTo(code));
    }

    [TestCase("maxit=3", "no option \"maxit\"")]
    [TestCase("feastol=0,1", "Give a positive number")]
    [TestCase("max_iter", "Give a whole number")]
    [TestCase("method=collusive", "Give builtin")]
    [TestCase("objno=2", "has no objective 2")]
    public void Run_BadOption_IsRefusedAndLeavesNoStaleSol(string option, string message)
    {
        Examples.Reordered().WriteNl(Folder["m.nl"]);
        File.WriteAllText(Folder["m.sol"], "an earlier answer");

        Assert.That(() =>
            Drive(null, Folder["m"], "-AMPL", option), Throws.TypeOf<ModelException>().With.Message.Contains(message));
        Assert.That(File.Exists(Folder["m.sol"]), Is.False);
    }

    [TestCase("", 0)]
    [TestCase("method=builtin", 503)]
    public void Run_Integers_AreHonouredOrRefused(string option, int code)
    {
        var model = new Model();
        var x = model.Variable("x").Integer().AtLeast(0);
        model.Constraint("half", 2 * x <= 5);
        model.Maximize(x);
        model.WriteNl(Folder["m.nl"]);
        Drive(null, Folder["m"], "-AMPL", option);

        var sol = SolFile.Read(Folder["m.sol"]);
        Assert.That(sol.Code, Is.EqualTo(code));
        Assert.That(sol.Primals, code == 0 ? Is.EqualTo(new[] { 2.0 }) : Is.Empty);
    }

    [TestCase("sosno", 503, "special ordered sets")]
    [TestCase("scaling_factor", 0, "are not used: scaling_factor")]
    public void Run_Suffix_IsNeverDroppedSilently(string suffix, int code, string message)
    {
        var model = Examples.Wyndor();
        foreach (var variable in model.AllVariables) model.Suffix(suffix)[variable] = 1;
        model.WriteNl(Folder["m.nl"]);
        Drive(null, Folder["m"], "-AMPL");

        var sol = SolFile.Read(Folder["m.sol"]);
        Assert.That((sol.Code, sol.Message.Contains(message)), Is.EqualTo((code, true)), sol.Message);
    }

    private static string Drive(string? environment, params string[] args)
    {
        using var output = new StringWriter();
        Assert.That(AmplDriver.Run(args, environment, output, TextWriter.Null), Is.Zero);
        return output.ToString();
    }
}
