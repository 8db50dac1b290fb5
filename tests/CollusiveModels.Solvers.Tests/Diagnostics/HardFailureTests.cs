using CollusiveModels.Solvers.Tests.InteriorPoint;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.Diagnostics;

/// <summary>Failures that the plain method mistakes for something else.</summary>
public class HardFailureTests
{
    private static readonly InteriorPointSolver Solver = new();

    [Test]
    public void SlowlyGrowingObjective_IsUnbounded([Values] bool isLogarithm)
    {
        var model = new Model();
        var x = model.Variable("x").AtLeast(1);
        model.Maximize(isLogarithm ? Log(x) : Sqrt(x));

        Assert.That(Solver.Solve(model).StopReason, Is.EqualTo(StopReason.Unbounded));
    }

    [Test]
    public void ConvexQuadraticConflict_IsProved()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Constraint("disc", Square(x) + Square(y) <= 1);
        model.Constraint("far", x + y >= 3);

        Assert.That(Solver.Solve(model).StopReason, Is.EqualTo(StopReason.Infeasible));
    }

    [Test]
    public void UnboundedRay_NamesTheVariablesThatRunAway()
    {
        var model = new Model();
        var (sales, output) = (model.Variable("sales").AtLeast(0), model.Variable("output"));
        var price = model.Variable("price").Between(1, 2);
        model.Constraint("balance", sales <= output);
        model.Maximize(3 * sales - output + price);

        var result = Solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Unbounded));
        Assert.That(result.SuspectVariables.Select(variable => variable.Name), Is.EquivalentTo(new[] { "sales", "output" }));
        Assert.That(result.Message, Does.Contain("sales").And.Not.Contain("price"));
    }

    [Test]
    public void OptimumAtAKink_IsNotCalledOptimal()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(1);
        model.Minimize(Max(2 * (x - Math.PI), Math.PI - x));

        var result = Solver.Solve(model);

        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.Stalled, SolutionStatus.Feasible)));
        Assert.That(result.Message, Does.Contain("kinks"));
    }

    [Test]
    public void ConflictBesideAnUnboundedRay_IsInfeasible()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Constraint("above", x - y >= 1);
        model.Constraint("below", x - y <= 0);
        model.Maximize(x + y);

        Assert.That(Solver.Solve(model).StopReason, Is.EqualTo(StopReason.Infeasible));
    }

    [Test]
    public void FeasiblePointFarAway_IsNotProvedInfeasible([Values(1e-6, 1e-10, 1e-14)] double slope)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").AtMost(0));
        model.Constraint("reach", slope * x + y >= 1);
        model.Minimize(x);

        Assert.That(Solver.Solve(model).StopReason, Is.Not.EqualTo(StopReason.Infeasible));
    }

    [Test]
    public void RandomProgramsAskedToBeatTheirOptimum_AreProvedInfeasible()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var (model, optimum) = KnownPrograms.RandomConvex(new Random(seed), isLinear: true);
            var beat = model.Constraint("beat", model.Objective! + 0 * model.AllVariables[0] <= optimum - 1);

            var result = Solver.Solve(model);

            Assert.That(result.StopReason, Is.EqualTo(StopReason.Infeasible), $"seed {seed}: {result}");
            Assert.That(result.SuspectConstraints, Does.Contain(beat), $"seed {seed}");
        }
    }

    [Test]
    public void RandomProgramsWithARayAdded_AreUnbounded()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var (model, _) = KnownPrograms.RandomConvex(new Random(seed), isLinear: seed % 2 == 0);
            var (up, down) = (model.Variable("up").AtLeast(0), model.Variable("down"));
            model.Constraint("tie", up + 0.3 * down == model.AllVariables[0]);
            model.Minimize(model.Objective! + down);

            var result = Solver.Solve(model);

            Assert.That(result.StopReason, Is.EqualTo(StopReason.Unbounded), $"seed {seed}: {result}");
            Assert.That(result.SuspectVariables, Does.Contain(down), $"seed {seed}");
        }
    }
}
