using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Solving;

public class ResultTests
{
    // min x² with x ≥ 1 has x = 1 and the dual 2; as max −x², the dual −2.
    [TestCase(Sense.Minimize, 1, 2, SolutionStatus.LocallyOptimal, StopReason.Converged)]
    [TestCase(Sense.Maximize, 1, -2, SolutionStatus.LocallyOptimal, StopReason.Converged)]
    [TestCase(Sense.Minimize, 1, -2, SolutionStatus.Feasible, StopReason.Converged)]
    [TestCase(Sense.Minimize, 3, 6, SolutionStatus.Feasible, StopReason.Converged)]
    [TestCase(Sense.Minimize, 1, double.NaN, SolutionStatus.Feasible, StopReason.Converged)]
    [TestCase(Sense.Minimize, 0, 0, SolutionStatus.Infeasible, StopReason.ClaimRejected)]
    [TestCase(Sense.Minimize, double.NaN, 0, SolutionStatus.Infeasible, StopReason.ClaimRejected)]
    public void Claim_IsJudgedFromTheModel(Sense sense, double at, double dual, SolutionStatus status, StopReason reason)
    {
        var model = new Model();
        var x = model.Variable("x");
        model.Constraint("floor", x >= 1);
        if (sense == Sense.Minimize) model.Minimize(x * x);
        else model.Maximize(-x * x);

        var result = new ClaimingSolver([at], [dual]).Solve(model);

        Assert.That((result.Status, result.StopReason), Is.EqualTo((status, reason)));
    }

    [Test]
    public void PointThatRanAway_IsNotOptimal()
    {
        var model = new Model();
        model.Maximize(model.Variable("x"));

        Assert.That(new ClaimingSolver([1e30]).Solve(model).Status, Is.EqualTo(SolutionStatus.Feasible));
    }

    [Test]
    public void DualsThatRanAway_ExcuseNothing([Values] bool onTheSameVariable)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Constraints("twice", [1, 2], _ => (onTheSameVariable ? x + y : y) == 0);
        model.Maximize(x);

        Assert.That(new ClaimingSolver([0, 0], [1e12, -1e12]).Solve(model).Status, Is.EqualTo(SolutionStatus.Feasible));
    }

    [Test]
    public void LinearProgram_WithASmallCostAndFarToGo_IsNotOptimal([Values(1e9, double.PositiveInfinity)] double upper)
    {
        var model = new Model();
        model.Maximize(model.Variable("x").Between(0, upper) / 1e6);

        Assert.That(new ClaimingSolver([0]).Solve(model).Status, Is.EqualTo(SolutionStatus.Feasible));
    }

    [Test]
    public void Limit_IsJudgedAlike_WhereverItIsWritten([Range(0, 2)] int form)
    {
        var model = new Model();
        var x = model.Variable("x");
        model.Constraint("limit", form == 0 ? x <= 2000 : form == 1 ? x - 2000 <= 0 : x <= model.Parameter("p", 2000));

        bool Holds(double at) => new ClaimingSolver([at]).Solve(model).IsSolved;

        Assert.That((Holds(2000.00002), Holds(2000.01)), Is.EqualTo((true, false)));
    }

    [Test]
    public void RowInTinyUnits_IsStillChecked()
    {
        var model = new Model();
        model.Constraint("tiny", 1e-12 * model.Variable("x") <= 1e-11);

        Assert.That(
            new[] { 10.0, 11 }.Select(at => new ClaimingSolver([at]).Solve(model).IsSolved), Is.EqualTo(new[] { true, false }));
    }

    [TestCase(2, 2.0, SolutionStatus.GloballyOptimal)]
    [TestCase(2, 2.5, SolutionStatus.Feasible)]
    [TestCase(2, null, SolutionStatus.Feasible)]
    [TestCase(2.5, 2.5, SolutionStatus.Infeasible)]
    public void IntegerOptimum_NeedsWholeValuesAndABound(double at, double? bound, SolutionStatus status)
    {
        var model = new Model();
        model.Maximize(model.Variable("x").AtMost(2.5).Integer());

        Assert.That(new ClaimingSolver([at]) { Bound = bound }.Solve(model).Status, Is.EqualTo(status));
    }

    [TestCase(0, 1, true)]
    [TestCase(0, -1, false)]
    [TestCase(1, 0, true)]
    [TestCase(1, 1, false)]
    [TestCase(2, -1, true)]
    [TestCase(2, 1, false)]
    public void Pair_HoldsByTheSignAtEachBound(double at, double function, bool holds)
    {
        var model = new Model();
        model.Complement("pair", model.Variable("x").Between(0, 2), function);

        Assert.That(
            new ClaimingSolver([at]).Solve(model).Status, Is.EqualTo(holds ? SolutionStatus.Solved : SolutionStatus.Infeasible));
    }

    [TestCase(1, new[] { 0.0, 3, 0 }, true)]
    [TestCase(1, new[] { 1.0, 3, 0 }, false)]
    [TestCase(-1, new[] { 1.0, 3, 0 }, true)]
    [TestCase(-1, new[] { 1.0, 0, 3 }, false)]
    public void SpecialOrderedSet_IsChecked(int set, double[] point, bool holds)
    {
        var model = new Model();
        foreach (var x in model.Variables("x", 3)) (model.Suffix("sosno")[x], model.Suffix("ref")[x]) = (set, x.Index);

        Assert.That(new ClaimingSolver(point).Solve(model).IsSolved, Is.EqualTo(holds));
        Assert.That(new ClaimingSolver(point) { Takes = SolverFeatures.Integers }.Solve(model).StopReason,
            Is.EqualTo(StopReason.Unsupported));
    }

    [Test]
    public void UndefinedValue_IsTracedToItsRowOperationAndArgument()
    {
        var model = new Model();
        var q = model.Variables("q", ["A", "B"]);
        model.Constraints("profit", q.Keys, f => 1 + Exp(Log(q[f])) + Sqrt(q[f] * q[f] - 0.09) >= 0);

        Assert.That(new ClaimingSolver([1, -0.3]).Solve(model).Message, Does.Contain("the log of -0.3 in profit[B]"));
        Assert.That(UndefinedValues.Describe(model, [0.3, 1]), Is.EqualTo("the derivative of the sqrt of 0 in profit[A]"));
        Assert.That(UndefinedValues.Describe(model, [1, 1]), Is.Null);
    }

    [Test]
    public void Values_KeepTheParametersOfTheirSolve()
    {
        var model = new Model();
        var (x, p) = (model.Variable("x").AtLeast(3), model.Parameter("p", 2));
        model.Minimize(p * x);
        var result = new ClaimingSolver([3]).Solve(model);

        p.Value = 10;

        Assert.That(
            (result[p * x + 1], result.ReducedCost(x), result.Status), Is.EqualTo((7, 2, SolutionStatus.GloballyOptimal)));
        Assert.That(
            () => result[model.Variable("late")], Throws.TypeOf<ModelException>().With.Message.Contains("late was added after"));
    }

    [Test]
    public void Cancellation_BeforeTheStart_GivesNoPoint()
    {
        var model = new Model();
        var x = model.Variable("x");

        var result = new ClaimingSolver([0]).Solve(model, cancellationToken: new CancellationToken(canceled: true));

        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.Cancelled, SolutionStatus.None)));
        Assert.That(() => result[x], Throws.TypeOf<ModelException>().With.Message.Contains("gave no point"));
    }
}
