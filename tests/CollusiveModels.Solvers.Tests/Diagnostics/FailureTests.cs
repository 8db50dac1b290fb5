using CollusiveModels.Solvers.Tests.InteriorPoint;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.Diagnostics;

/// <summary>Provokes each way in which a nonlinear solve can fail, on both solvers that share the diagnostics.</summary>
[TestFixture(false)]
[TestFixture(true)]
public class FailureTests(bool usesIpopt)
{
    private readonly Solver solver = usesIpopt ? new IpoptSolver() : new InteriorPointSolver();

    [SetUp]
    public void RequireIpopt() =>
        Requires.That(solver is not IpoptSolver { IsAvailable: false }, "Ipopt's library is not installed.");

    [Test]
    public void UndefinedStart_NamesTheRowOperationAndArgument()
    {
        var model = new Model();
        string[] firms = ["A", "B"];
        var q = model.Variables("q", firms).StartAt(firm => firm == "A" ? 1 : -0.3);
        model.Constraints("profit", firms, firm => Log(q[firm]) >= 0);

        var result = solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.EvaluationError));
        Assert.That(result.Message, Does.Contain("the log of -0.3 in profit[B]"));
    }

    [Test]
    public void LinearConflict_IsProvedAndNamesOnlyItsRowsAndBounds()
    {
        var model = new Model();
        var (x, y, z) = (model.Variable("x").AtLeast(0), model.Variable("y").Between(0, 2), model.Variable("z").AtLeast(0));
        model.Constraint("demand", x + y >= 10);
        model.Constraint("harmless", x + z <= 100);
        model.Constraint("capacity", x <= 3);
        model.Minimize(Square(x) + y + z);

        var result = solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Infeasible));
        Assert.That(
            result.Message, Does.Contain("demand and capacity cannot hold together with y <= 2; the least total miss is 5."));
        Assert.That(result.SuspectConstraints.Select(row => row.Name), Is.EqualTo(new[] { "demand", "capacity" }));
        Assert.That(result.SuspectVariables.Select(variable => variable.Name), Is.EqualTo(new[] { "y" }));
    }

    [Test]
    public void ManySeparateConflicts_AreThinnedToOne()
    {
        var model = new Model();
        var x = model.Variables("x", 300);
        model.Constraints("above", x.Keys, j => x[j] >= 1);
        model.Constraints("below", x.Keys, j => x[j] <= 0);

        var names = solver.Solve(model).SuspectConstraints.Select(row => row.Name).ToList();

        Assert.That(names, Has.Count.EqualTo(2));
        Assert.That(names[1], Is.EqualTo(names[0].Replace("above", "below")));
    }

    [Test]
    public void FeasiblePointBeyondAHill_IsOnlyLocallyInfeasible()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(0.5);
        model.Constraint("valley", (Square(x) + 1) * (1 - Pow(x / 1000, 4)) <= 0);

        var result = solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.LocallyInfeasible));
        Assert.That(result.SuspectConstraints.Single().Name, Is.EqualTo("valley"));
    }

    [Test]
    public void NonconvexQuadraticConflict_IsNeverCalledProved()
    {
        var model = new Model();
        var x = model.Variable("x").Between(-0.5, 1000).StartAt(-0.4);
        model.Constraint("outside", Square(x) >= 1);

        Assert.That(solver.Solve(model).StopReason, Is.EqualTo(StopReason.LocallyInfeasible).Or.EqualTo(StopReason.Converged));
    }

    [Test]
    public void UnboundedObjective_NamesTheVariableThatRunsAway()
    {
        var model = new Model();
        var (size, rest) = (model.Variable("size").AtLeast(1), model.Variable("rest"));
        model.Maximize(Square(size) - Square(rest - 1));

        var result = solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Unbounded));
        Assert.That(result.SuspectVariables.Single().Name, Is.EqualTo("size"));
    }

    [Test]
    public void IterationLimit_StopsThereWithAPoint()
    {
        var result = solver.Solve(KnownPrograms.Hs071(), new SolveOptions { IterationLimit = 2 });

        Assert.That((result.StopReason, result.Iterations), Is.EqualTo((StopReason.IterationLimit, 2)));
        Assert.That(result.Objective, Is.EqualTo(17.318411).Within(1e-5));
    }

    [Test]
    public void TimeLimit_OfZero_StopsAtOnce() => Assert.That(
        solver.Solve(KnownPrograms.Hs071(), new SolveOptions { TimeLimit = TimeSpan.Zero }).StopReason,
        Is.EqualTo(StopReason.TimeLimit));

    [Test]
    public void Cancellation_DuringTheSolve_StopsAtThatIteration()
    {
        using var source = new CancellationTokenSource();
        var logger = new LineLogger(line => { if (line.StartsWith("   3", StringComparison.Ordinal)) source.Cancel(); });

        var result = solver.Solve(KnownPrograms.Hs071(), new SolveOptions { Logger = logger }, source.Token);

        Assert.That((result.StopReason, result.Iterations), Is.EqualTo((StopReason.Cancelled, 3)));
    }
}
