using CollusiveModels.Ampl;
using CollusiveModels.OrTools;
using CollusiveModels.Solvers;
using static CollusiveModels.Games.Tests.Methods.Examples;

namespace CollusiveModels.Games.Tests.Methods;

public class MethodTests
{
    private static readonly CollusionMethod[] Local =
        [CollusionMethod.Lower, CollusionMethod.Upper, CollusionMethod.Ncp, CollusionMethod.Mpec, CollusionMethod.Direct];

    [Test]
    public void EveryMethod_ReachesTheKnownOptimum(
        [ValueSource(nameof(Local))] CollusionMethod method,
        [Values("table1", "table3", "table4", "table3-delta30", "table4-delta50", "mixed-a",
            "table3-kilo", "table4-large-units", "twins", "entrant")] string name)
    {
        var result = Solve(name, method);

        Assert.That(result.LogObjective, Is.EqualTo(Optimum(name)).Within(1e-5), result.Explanation);
        Assert.That(result.Status,
            Is.EqualTo(name == "table1" ? CollusionStatus.GloballyOptimal : CollusionStatus.LocallyOptimal), result.Explanation);
        Assert.That(result.UpperBound, name == "table1" ? Is.GreaterThanOrEqualTo(Optimum(name) - 1e-7) : Is.Null);
    }

    [Test]
    public void LowerBound_AgreesOnEverySolver(
        [Values("newton", "ortools", "ipopt", "executable")] string solver, [Values("table1", "table4")] string name)
    {
        if (solver == "ipopt") Requires.That(new IpoptSolver().IsAvailable, "Ipopt's library is not installed.");
        Solver chosen = solver switch
        {
            "newton" => new NewtonSolver(),
            "ortools" => new OrToolsSolver(),
            "ipopt" => new IpoptSolver(),
            _ => new ExecutableSolver(Requires.Executable("ipopt")),
        };

        var result = Solve(name, CollusionMethod.Lower, chosen);

        Assert.That(result.LogObjective, Is.EqualTo(Optimum(name)).Within(1e-5), result.Explanation);
    }

    [Test]
    public void ImpatientFirms_AreNeverFlatteredByTolerances(
        [ValueSource(nameof(Local))] CollusionMethod method, [Values] bool oneMaverick)
    {
        var game = oneMaverick
            ? new CournotGame([new Market("m", 100, 1)],
                Enumerable.Range(0, 8).Select(f => new Firm($"f{f}", 10) { Delta = f == 0 ? 0 : null }), 0.9)
            : new CournotGame([new Market("m", 100, 1)], [new Firm("A", 10), new Firm("B", 20)], 0.001);
        var proved = game.Solve(new CollusionOptions { Gap = 1e-6 });

        var result = game.Solve(new CollusionOptions { Method = method });

        Assert.That(result.LogObjective ?? double.NegativeInfinity, Is.LessThanOrEqualTo(proved.UpperBound!.Value + 1e-5));
        if (result.Status == CollusionStatus.LocallyOptimal)
            Assert.That(result.LogObjective, Is.EqualTo(proved.LogObjective).Within(1e-4));
    }

    [Test]
    public void SolverThatCrashes_LeavesTheQuestionOpen([ValueSource(nameof(Local))] CollusionMethod method)
    {
        var result = Solve("table1", method, new CrashingSolver());

        Assert.That((result.Status, result.Collusive), Is.EqualTo((CollusionStatus.Undecided, (Plan?)null)));
        Assert.That(result.Explanation, Does.Contain("boom"));
    }

    [Test]
    public void SustainableStart_SurvivesATimeLimitOfZero()
    {
        var start = Solve("table3", CollusionMethod.Direct).Collusive!.Quantities;

        var result = Game("table3").Solve(new CollusionOptions { Start = start, TimeLimit = TimeSpan.Zero });

        Assert.That(result.LogObjective, Is.EqualTo(Optimum("table3")).Within(1e-5));
    }

    [Test]
    public void SolverThatCannotTakeTheMethod_SaysWhy() => Assert.That(
        () => Solve("table3", CollusionMethod.Direct, new OrToolsSolver()),
        Throws.TypeOf<ModelException>().With.Message.Contains("cannot run on").And.Message.Contains("convex"));

    [Test]
    public void PenaltyValues_FallToTheOptimum_AndAreNoBound()
    {
        var result = Solve("table3", CollusionMethod.Upper);

        Assert.That(result.History.Select(step => step.Penalty), Is.Ordered.And.Unique);
        Assert.That(result.History.Select(step => step.Estimate), Is.Ordered.Descending);
        Assert.That(result.History[0].Estimate, Is.GreaterThan(Optimum("table3") + 1));
        Assert.That(new[] { result.History[^1].Estimate, result.History[^1].FrozenEstimate },
            Is.All.EqualTo(Optimum("table3")).Within(1e-5));
        Assert.That(result.UpperBound, Is.Null);
    }

    [Test]
    public void GameWithoutCollusion_IsProvedSo([Values("none-tight", "none-priced-out")] string name) =>
        Assert.That(Solve(name, CollusionMethod.Lower).Status, Is.EqualTo(CollusionStatus.NoCollusion));

    [Test]
    public void Cancellation_KeepsTheBestPlanSoFar()
    {
        using var cancel = new CancellationTokenSource();
        var options = new CollusionOptions { Method = CollusionMethod.Lower, Progress = new CancelAt(3, cancel) };

        var result = Game("table3").Solve(options, cancel.Token);

        Assert.That((result.Status, result.History.Count), Is.EqualTo((CollusionStatus.Feasible, 4)));
        Assert.That(result.LogObjective, Is.EqualTo(result.History[3].LogObjective).Within(1e-9));
    }

    private sealed class CrashingSolver : Solver
    {
        public override string Name => "crashing";

        public override SolverFeatures Features => SolverFeatures.Nonlinear;

        protected override SolverOutcome Run(Model model, SolveContext context) => new(StopReason.SolverFailed, "boom");
    }

    private sealed class CancelAt(int iteration, CancellationTokenSource source) : IProgress<CollusionStep>
    {
        public void Report(CollusionStep value)
        {
            if (value.Iteration == iteration) source.Cancel();
        }
    }
}
