using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.Newton;

public sealed class NewtonSolverTests
{
    private static readonly NewtonSolver Solver = new();

    [Test]
    public void KojimaShindo_FromFarStarts_ReachesOneOfItsTwoSolutions([Values(0, 1, 10, 100)] double start)
    {
        var model = new Model();
        var x = model.Variables("x", 4).AtLeast(0).StartAt(start);
        Expression[] functions =
        [
            3 * x[0] * x[0] + 2 * x[0] * x[1] + 2 * x[1] * x[1] + x[2] + 3 * x[3] - 6,
            2 * x[0] * x[0] + x[0] + x[1] * x[1] + 10 * x[2] + 2 * x[3] - 2,
            3 * x[0] * x[0] + x[0] * x[1] + 2 * x[1] * x[1] + 2 * x[2] + 9 * x[3] - 9,
            x[0] * x[0] + 3 * x[1] * x[1] + 2 * x[2] + 3 * x[3] - 3,
        ];
        model.Complement("f", x.Keys, i => (x[i], functions[i]));

        var result = Solver.Solve(model).EnsureSolved();

        Assert.That(x.Select(v => result[v]),
            Is.EqualTo(new[] { 1.0, 0, 3, 0 }).Within(1e-8).Or.EqualTo(new[] { Math.Sqrt(6) / 2, 0, 0, 0.5 }).Within(1e-8));
    }

    [Test]
    public void Billups_WhereDescentIsTrapped_NeedsARestart()
    {
        var model = new Model();
        var x = model.Variable("x").AtLeast(0);
        model.Complement("f", x, Square(x - 1) - 1.01);

        Assert.That(new NewtonSolver(new NewtonOptions { MaxRestarts = 0 }).Solve(model).StopReason,
            Is.EqualTo(StopReason.Stalled));
        Assert.That(Solver.Solve(model)[x], Is.EqualTo(1 + Math.Sqrt(1.01)).Within(1e-10));
    }

    [Test]
    public void EveryKindOfBound_GivesTheClampedRoot()
    {
        var model = new Model();
        (double Lower, double Upper)[] boxes =
            [(0, 1), (3, 4), (0, 5), (double.NegativeInfinity, 1), (3, double.PositiveInfinity), (7, 7), (-1e20, 1e20)];
        var x = model.Variables("x", boxes.Length).AtLeast(i => boxes[i].Lower).AtMost(i => boxes[i].Upper);
        model.Complement("f", x.Keys, i => (x[i], Pow(x[i], 3) + x[i] - 10));

        var result = Solver.Solve(model);

        Assert.That(x.Select(v => result[v]), Is.EqualTo(new[] { 1.0, 3, 2, 1, 3, 7, 2 }).Within(1e-10));
    }

    [Test]
    public void SeededMonotoneProblem_InAnyUnits_ReachesThePlantedSolution([Range(1, 12)] int seed, [Values(0, 5)] int decades)
    {
        const int Size = 20;
        var (random, model) = (new Random(seed), new Model());
        double Draw() => 2 * random.NextDouble() - 1;
        var keys = Enumerable.Range(0, Size).ToArray();
        var (unit, rowUnit) = (keys.Select(_ => Math.Pow(10, decades * Draw())).ToArray(),
            keys.Select(_ => Math.Pow(10, decades * Draw())).ToArray());
        var skew = keys.Select(_ => keys.Select(_ => random.Next(4) == 0 ? 3 * Draw() : 0).ToArray()).ToArray();

        // A third is inside, a third at the bound with a positive function, and a third degenerate.
        var planted = keys.Select(i => i % 3 == 0 ? 1 + random.NextDouble() : 0).ToArray();
        var x = model.Variables("x", Size).AtLeast(0);
        Expression Offset(int j) => x[j] / unit[j] - planted[j];
        model.Complement("f", keys, i =>
            (x[i], rowUnit[i] * (Offset(i) + Pow(Offset(i), 3) + Sum(keys, j =>
                (skew[i][j] - skew[j][i]) * Offset(j)) + (i % 3 == 1 ? 1 : 0))));

        var result = Solver.Solve(model).EnsureSolved();

        Assert.That(keys.Select(i => result[x[i]] / unit[i]), Is.EqualTo(planted).Within(decades == 0 ? 1e-9 : 1e-4));
    }

    [Test]
    public void TinyUnits_AreNotSolvedByTheStart()
    {
        var model = new Model();
        var x = model.Variable("x").AtLeast(0);
        model.Complement("f", x, 1e-11 * (x - 3));

        Assert.That(Solver.Solve(model)[x], Is.EqualTo(3).Within(1e-6));
    }

    [Test]
    public void SingularJacobian_WithAContinuumOfSolutions_IsSolved()
    {
        var model = new Model();
        var x = model.Variables("x", 3).AtLeast(0);
        model.Complement("same", x.Keys, i => (x[i], Exp(Sum(x)) - 5));

        Assert.That(Solver.Solve(model).EnsureSolved()[Sum(x)], Is.EqualTo(Math.Log(5)).Within(1e-10));
    }

    [Test]
    public void UndefinedAtTheStartAndAtTheBound_IsSteppedAround()
    {
        var model = new Model();
        var (price, output) = (model.Variable("price").AtLeast(0), model.Variable("output").AtLeast(0));
        model.Complement("market", price, output - 1e-3 / price);
        model.Complement("profit", output, Sqrt(output) - price);

        Assert.That(Solver.Solve(model).EnsureSolved()[price], Is.EqualTo(0.1).Within(1e-9));
    }

    [Test]
    public void UndefinedEverywhere_NamesTheOperationAndTheRow()
    {
        var model = new Model();
        var x = model.Variable("x").Between(0, 1);
        model.Complement("profit", x, Log(x - 2));

        var result = Solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.EvaluationError));
        Assert.That(result.Message, Does.Contain("the log of -2 in profit"));
    }

    [Test]
    public void NoSolution_NamesTheRowThatFails()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").AtLeast(0));
        model.Complement("fine", y, y - 1);
        var hopeless = model.Complement("hopeless", x, -1 - Square(x));

        var result = Solver.Solve(model);

        Assert.That((result.StopReason, result.IsSolved), Is.EqualTo((StopReason.Stalled, false)));
        Assert.That(result.SuspectConstraints, Is.EqualTo(new[] { hopeless }));
    }

    [Test]
    public void InconsistentEquations_AreNotExcusedByRoundingFarOut()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").StartAt(1e17), model.Variable("y").StartAt(1e17));
        model.Constraint("one", x - y == 1);
        model.Constraint("other", y - x == 1);

        Assert.That(Solver.Solve(model).IsSolved, Is.False);
    }

    [Test]
    public void TwentyThousandFirms_WithADenseRowAndColumn_ReachTheClosedForm()
    {
        // Half the firms are priced out; each other one sells (10 − 1) / (1 + their number).
        const int Firms = 20_000;
        var model = new Model();
        var (q, total) = (model.Variables("q", Firms).AtLeast(0), model.Variable("total"));
        model.Constraint("sum", total == Sum(q));
        model.Complement("margin", q.Keys, f => (q[f], (f % 2 == 0 ? 1 : 5) + q[f] - (10 - total)));

        var result = Solver.Solve(model).EnsureSolved();

        Assert.That(new[] { result[q[0]], result[q[1]] }, Is.EqualTo(new[] { 9.0 / (1 + Firms / 2), 0 }).Within(1e-10));
    }

    [Test]
    public void KktSystem_OfHockSchittkowski71_GivesItsOptimumAndDuals()
    {
        var model = new Model();
        var x = model.Variables("x", 4).Between(1, 5).StartAt(i => i is 0 or 3 ? 1 : 5);
        var (product, sphere) = (model.Constraint("product", Product(x) >= 25), model.Constraint("sphere", Sum(x, Square) == 40));
        model.Minimize(x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]);

        var result = Solver.Solve(model).EnsureSolved();

        Assert.That(new[] { result.Objective, result.Dual(product), result.Dual(sphere) },
            Is.EqualTo(new[] { 17.0140173, 0.5522937, -0.1614686 }).Within(1e-6));
        Assert.That(result.Residuals.Stationarity, Is.LessThan(1e-10));
    }

    [Test]
    public void Saddle_IsSaidToBeOne([Values] bool isFlat)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Minimize(isFlat ? Pow(x, 3) + Pow(y, 3) : x * x - y * y);

        var result = Solver.Solve(model);

        Assert.That(result.IsSolved, Is.False);
        Assert.That(result.Message, Does.Contain("saddle"));
    }

    [Test]
    public void NegativeCurvature_AcrossABindingRow_IsNoSaddle()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Constraint("fence", x + y == 10);
        model.Maximize(x * y);

        var result = Solver.Solve(model);

        Assert.That((result.Status, result.Objective), Is.EqualTo((SolutionStatus.LocallyOptimal, 25.0)).Within(1e-9));
    }

    [Test]
    public void KktPoint_OutsideTheObjectivesDomain_IsNotTaken()
    {
        // 1/x = 2x also holds at −1/√2, where the logarithm is undefined.
        var model = new Model();
        var x = model.Variable("x").StartAt(-0.7);
        model.Maximize(Log(x) - Square(x));

        Assert.That(Solver.Solve(model).EnsureSolved()[x], Is.EqualTo(Math.Sqrt(0.5)).Within(1e-9));
    }

    [Test]
    public void BadOptions_AreRefusedByName()
    {
        Assert.That(() =>
            new NewtonOptions { Tolerance = double.NaN }, Throws.TypeOf<ModelException>().With.Message.Contains("Tolerance"));
        Assert.That(() => new NewtonOptions { Memory = 0 }, Throws.TypeOf<ModelException>().With.Message.Contains("Memory"));
        Assert.That(
            () => new MpecOptions { Tightening = 1 }, Throws.TypeOf<ModelException>().With.Message.Contains("Tightening"));
    }
}
