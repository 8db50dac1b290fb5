using CollusiveModels.Solvers.Tests.InteriorPoint;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.Ipopt;

public class IpoptSolverTests
{
    [Test]
    public void Solve_Hs071_AgreesWithTheBuiltInSolver()
    {
        var model = KnownPrograms.Hs071();
        var (ipopt, builtin) = (Installed().Solve(model).EnsureSolved(), new InteriorPointSolver().Solve(model));

        Assert.That(ipopt.Objective, Is.EqualTo(KnownPrograms.Hs071Objective).Within(1e-6));
        Assert.That(model.AllConstraints.Select(ipopt.Dual), Is.EqualTo(model.AllConstraints.Select(builtin.Dual)).Within(1e-6));
    }

    [Test]
    public void Solve_Maximising_GivesDualsInTheModelsSense()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(1);
        var limit = model.Constraint("limit", x <= 4);
        model.Maximize(Sqrt(x));

        Assert.That(Installed().Solve(model).Dual(limit), Is.EqualTo(0.25).Within(1e-7));
    }

    [Test]
    public void Solve_ShapesThatIpoptRefuses_AreSolved([Values] bool isFixed)
    {
        var model = new Model();
        var (x, level) = (model.Variable("x").Between(isFixed ? 2 : 0, 2), model.Parameter("level", 1));
        model.Constraint("constant", level <= 3);
        model.Minimize(Square(x - 3));

        Assert.That(Installed().Solve(model).EnsureSolved()[x], Is.EqualTo(2).Within(1e-7));
    }

    [Test]
    public void Solve_WarmStart_TakesFewerIterations()
    {
        var model = KnownPrograms.Hs071();
        var cold = Installed().Solve(model);
        var warm = Installed().Solve(model, new SolveOptions { WarmStart = cold });

        Assert.That(warm.EnsureSolved().Iterations, Is.LessThan(cold.Iterations));
    }

    [Test]
    public void Settings_OfEachType_ReachIpopt()
    {
        var solver = Installed(new() { ["max_iter"] = "1", ["mu_init"] = "100", ["mu_strategy"] = "monotone" });
        List<string> log = [];

        var result = solver.Solve(KnownPrograms.Hs071(), new SolveOptions { Logger = new LineLogger(log.Add) });

        Assert.That((result.StopReason, result.Iterations), Is.EqualTo((StopReason.IterationLimit, 1)));
        Assert.That(log[2], Does.StartWith("   0  1.6109693e+01 1.12e+01 5.28e-01   2.0"));
    }

    [Test]
    public void Settings_UnknownName_IsRefused()
    {
        var solver = Installed(new() { ["no_such_option"] = "yes" });

        Assert.That(
            () => solver.Solve(KnownPrograms.Hs071()), Throws.TypeOf<ModelException>().With.Message.Contains("no_such_option"));
    }

    [Test]
    public void Logger_ThatThrows_ReachesTheCallerThroughNativeCode()
    {
        var solver = Installed();
        var logger = new LineLogger(
            line => { if (line.StartsWith("   2", StringComparison.Ordinal)) throw new IOException("full"); });

        Assert.That(
            () => solver.Solve(KnownPrograms.Hs071(), new SolveOptions { Logger = logger }), Throws.TypeOf<IOException>());
    }

    [Test]
    public void Solve_OnSeveralThreads_TakesTurns()
    {
        var solver = Installed();
        var objectives = Enumerable.Range(0, 8).AsParallel().Select(_ => solver.Solve(KnownPrograms.Hs071()).Objective).ToList();

        Assert.That(objectives, Has.All.EqualTo(KnownPrograms.Hs071Objective).Within(1e-6));
    }

    [Test]
    public void Solve_WithoutTheLibrary_SaysHowToInstallIt()
    {
        using var folder = new TemporaryFolder();
        var solver = new IpoptSolver(new IpoptOptions { LibraryPath = folder["libipopt.so"] });

        var result = solver.Solve(KnownPrograms.Hs071());

        Assert.That((solver.IsAvailable, result.StopReason), Is.EqualTo((false, StopReason.SolverUnavailable)));
        Assert.That(result.Message, Does.Contain(folder["libipopt.so"]).And.Contain("apt-get install"));
    }

    private static IpoptSolver Installed(Dictionary<string, string>? settings = null)
    {
        var solver = new IpoptSolver(new IpoptOptions { Settings = settings ?? [] });
        Requires.That(solver.IsAvailable, "Ipopt's library is not installed.");
        return solver;
    }
}
