using static CollusiveModels.Algebra;

namespace CollusiveModels.Conformance.Tests;

public sealed class FailureTests(string name) : ConformanceFixture(name)
{
    [Test]
    public void InfeasibleModel_IsReportedAsSuch([Values] bool isCurved)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").AtLeast(0));
        model.Constraint("small", isCurved ? Square(x) + Square(y) <= 1 : x + y <= 1);
        model.Constraint("large", x + y >= 3);
        model.Minimize(x + 2 * y);

        var result = Solver.Solve(model);

        Assert.That(result.StopReason, Is.AnyOf(StopReason.Infeasible, StopReason.LocallyInfeasible), result.Message);
        Assert.That(result.Status, Is.AnyOf(SolutionStatus.None, SolutionStatus.Infeasible));
    }

    [Test]
    public void UnboundedModel_IsReportedAsSuch([Values] Sense sense, [Values] bool isCurved)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y").Between(0, 1));
        model.Constraint("floor", 2 * y >= 1);
        Prefer(model, sense, (isCurved ? Square(y) : y) - 1000 * x);

        var result = Solver.Solve(model);

        Assert.That((result.StopReason, result.IsSolved), Is.EqualTo((StopReason.Unbounded, false)), result.Message);
    }

    [Test]
    public void ModelUndefinedEverywhere_IsNeverSolved()
    {
        var model = new Model();
        var x = model.Variable("x").Between(-3, -1);
        model.Maximize(Log(x));

        var result = Solver.Solve(model);

        Assert.That(result.Status, Is.AnyOf(SolutionStatus.None, SolutionStatus.Infeasible));
        Assert.That(result.StopReason, Is.AnyOf(StopReason.EvaluationError, StopReason.Infeasible, StopReason.SolverFailed),
            result.Message);
    }

    [Test]
    public void Integrality_IsHonouredOrRefused()
    {
        // The relaxation has its optimum at 2.5.
        var model = new Model();
        var count = model.Variable("count").AtLeast(0).Integer();
        model.Constraint("room", 2 * count <= 5);
        model.Maximize(count);

        var result = Solver.Solve(model);

        if (Solver.Features.HasFlag(SolverFeatures.Integers))
        {
            Assert.That((result.Status, result[count]), Is.EqualTo((SolutionStatus.GloballyOptimal, 2.0)));
            return;
        }
        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.Unsupported, SolutionStatus.None)));
        Assert.That(result.Message, Does.Contain("count").And.Contain("OR-Tools"));
    }

    [Test]
    public void Complementarity_IsHonouredOrRefused()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").AtLeast(0));
        model.Complement("first", x, 2 * x + y - 4);
        model.Complement("second", y, x + y + 1);

        var result = Solver.Solve(model);

        if (Solver.Features.HasFlag(SolverFeatures.Complementarity))
        {
            Assert.That(new[] { result.EnsureSolved()[x], result[y] }, Is.EqualTo(new[] { 2.0, 0 }).Within(1e-7));
            return;
        }
        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.Unsupported, SolutionStatus.None)));
        Assert.That(result.Message, Does.Contain("first").And.Contain("MpecSolver"));
    }
}
