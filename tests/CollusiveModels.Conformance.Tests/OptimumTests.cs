using static CollusiveModels.Algebra;

namespace CollusiveModels.Conformance.Tests;

public sealed class OptimumTests(string name) : ConformanceFixture(name)
{
    [Test]
    public void LinearProgram_HasTheTextbookOptimumAndShadowPrices([Values] Sense sense)
    {
        // Hillier and Lieberman's Wyndor Glass problem.
        var model = new Model();
        var (doors, windows) = (model.Variable("doors").AtLeast(0), model.Variable("windows").AtLeast(0));
        Constraint[] plants =
        [
            model.Constraint("one", doors <= 4), model.Constraint("two", 2 * windows <= 12),
            model.Constraint("three", 3 * doors + 2 * windows <= 18),
        ];
        var sign = Prefer(model, sense, -3 * doors - 5 * windows + 7);

        var result = Solved(model);

        Assert.That(result.Status, Is.EqualTo(SolutionStatus.GloballyOptimal));
        Assert.That(new[] { result[doors], result[windows], sign * result.Objective },
            Is.EqualTo(new[] { 2.0, 6, -29 }).Within(1e-5));
        Assert.That(plants.Select(row => sign * result.Dual(row)), Is.EqualTo(new[] { 0, -1.5, -1 }).Within(1e-5));
    }

    [Test]
    public void Duals_OfEachKindOfRowAndBound_AreTheSlopesOfTheOptimum([Values] Sense sense)
    {
        // Each variable stands alone, so the slope of x² at its limit b is 2b.
        var model = new Model();
        var x = model.Variables("x", 6);
        x[4].AtLeast(5);
        x[5].AtMost(-6);
        Constraint[] rows =
        [
            model.Constraint("at least", x[0] >= 1), model.Constraint("at most", x[1] <= -2),
            model.Constraint("equal", x[2] == 3), model.Constraint("idle", x[3] + x[0] <= 10),
        ];
        var sign = Prefer(model, sense, Sum(x, Square));

        var result = Solved(model);

        Assert.That(sign * result.Objective, Is.EqualTo(75).Within(1e-5));
        Assert.That(rows.Select(row => sign * result.Dual(row)), Is.EqualTo(new[] { 2.0, -4, 6, 0 }).Within(2e-3));
        Assert.That(new[] { sign * result.ReducedCost(x[4]), sign * result.ReducedCost(x[5]) },
            Is.EqualTo(new[] { 10.0, -12 }).Within(2e-3));
    }

    [Test]
    public void RangedRow_HasTheDualOfItsTightSide([Values] Sense sense, [Values(-2, 3)] double slope)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y").Fix(1));
        var range = model.Constraint("range", 2 <= x + y <= 5);
        var sign = Prefer(model, sense, slope * x);

        var result = Solved(model);

        Assert.That(result[x], Is.EqualTo(slope > 0 ? 1 : 4).Within(1e-5));
        Assert.That(sign * result.Dual(range), Is.EqualTo(slope).Within(1e-5));
    }

    [Test]
    public void CurvedRow_HasItsClosedFormOptimumAndDual([Values] Sense sense)
    {
        // Over x² + y² ≤ b the optimum is −5√b.
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        var disc = model.Constraint("disc", Square(x) + Square(y) <= 4);
        var sign = Prefer(model, sense, 3 * x + 4 * y);

        var result = Solved(model);

        Assert.That(sign * result.Objective, Is.EqualTo(-10).Within(1e-6));
        Assert.That(
            new[] { result[x], result[y], sign * result.Dual(disc) }, Is.EqualTo(new[] { -1.2, -1.6, -1.25 }).Within(1e-3));
    }

    [Test]
    public void ChangedParametersAndBounds_AreSeenByTheNextSolve()
    {
        // Cobb–Douglas demand: each good gets its share of the budget.
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0).StartAt(1), model.Variable("y").AtLeast(0).StartAt(1));
        var (share, budget) = (model.Parameter("share", 0.25), model.Parameter("budget", 8));
        model.Constraint("spending", x + 2 * y <= budget);
        model.Maximize(share * Log(x) + (1 - share) * Log(y));
        var first = Solved(model);

        (share.Value, budget.Value) = (0.5, 12);
        var second = Solved(model, new SolveOptions { WarmStart = first });
        x.Fix(2);
        var third = Solved(model);

        Assert.That(new[] { first[y], second[y], third[y] }, Is.EqualTo(new[] { 3.0, 3, 5 }).Within(1e-3));
        Assert.That(new[] { first[x], second[x], third[x] }, Is.EqualTo(new[] { 2.0, 6, 2 }).Within(1e-3));
    }

    [Test]
    public void ModelWithoutObjective_IsSolvedByAFeasiblePoint()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").AtLeast(0));
        model.Constraint("sum", x + y == 3);
        model.Constraint("order", x >= y + 1);

        var result = Solved(model);

        Assert.That(result.Status, Is.EqualTo(SolutionStatus.Solved));
        Assert.That(result[x + y], Is.EqualTo(3).Within(1e-6));
        Assert.That(result[x], Is.InRange(2 - 1e-6, 3 + 1e-6));
    }

    [Test]
    public void DependentRows_DoNotStopIt()
    {
        var model = new Model();
        var x = model.Variables("x", 3);
        model.Constraint("once", x[0] + x[1] + x[2] == 3);
        model.Constraint("twice", 2 * x[0] + 2 * x[1] + 2 * x[2] == 6);
        model.Minimize(Sum(x, Square));

        Assert.That(Solved(model).Objective, Is.EqualTo(3).Within(1e-6));
    }

    [Test]
    public void Maximum_IsNeverCalledAMinimum()
    {
        var model = new Model();
        var x = model.Variable("x").Between(-1, 2).StartAt(0.1);
        model.Minimize(-Square(x));

        var result = Solver.Solve(model);

        Assert.That(result.Status, Is.Not.EqualTo(SolutionStatus.GloballyOptimal));
        if (result.IsSolved) Assert.That(result[x], Is.EqualTo(2).Within(1e-5).Or.EqualTo(-1).Within(1e-5));
        else Assert.That(result.Message, Does.Contain("convex").Or.Contain("second-order"));
    }
}
