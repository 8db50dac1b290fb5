using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.InteriorPoint;

public class InteriorPointSolverTests
{
    private static readonly InteriorPointSolver Solver = new();

    /// <summary>The method alone, so that a restart cannot hide a broken ingredient.</summary>
    private static readonly InteriorPointSolver OneAttempt = new(
        new InteriorPointOptions { MaxRestarts = 0, FindConflicts = false });

    [Test]
    public void Solve_Hs071_GivesThePublishedPoint()
    {
        var result = OneAttempt.Solve(KnownPrograms.Hs071());

        Assert.That(result.Status, Is.EqualTo(SolutionStatus.LocallyOptimal));
        Assert.That(result.Objective, Is.EqualTo(KnownPrograms.Hs071Objective).Within(1e-6));
        Assert.That(result.Values(), Is.EqualTo(new[] { 1, 4.7429994, 3.8211503, 1.3794082 }).Within(1e-6));
        Assert.That(result.Iterations, Is.LessThanOrEqualTo(10));
    }

    [Test]
    public void Solve_DegenerateRandomConvexPrograms_ReachTheBuiltInOptimum([Values] bool isLinear)
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var (model, optimum) = KnownPrograms.RandomConvex(new Random(seed), isLinear);
            var result = Solver.Solve(model);

            Assert.That(result.IsSolved, $"seed {seed}: {result}");
            Assert.That(result.Objective, Is.EqualTo(optimum).Within(1e-5 * Math.Max(1, Math.Abs(optimum))), $"seed {seed}");
        }
    }

    [Test]
    public void Solve_WaechterBieglerExample_EscapesByRestoration()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(-2);
        var (y, z) = (model.Variable("y").AtLeast(0).StartAt(3), model.Variable("z").AtLeast(0).StartAt(1));
        model.Constraint("curve", Square(x) - y == -1);
        model.Constraint("line", x - z == 1);
        model.Minimize(x);
        List<string> log = [];

        var result = OneAttempt.Solve(model, new SolveOptions { Logger = new LineLogger(log.Add) });

        Assert.That(result.EnsureSolved()[x], Is.EqualTo(1).Within(1e-7));
        Assert.That(log, Has.Some.Matches(@"\dR +\d+$"));
    }

    [Test]
    public void Solve_MaratosExample_KeepsFullStepsByASecondOrderCorrection()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").StartAt(Math.Cos(0.1)), model.Variable("y").StartAt(Math.Sin(0.1)));
        model.Constraint("circle", Square(x) + Square(y) == 1);
        model.Minimize(2 * (Square(x) + Square(y) - 1) - x);
        List<string> log = [];

        var result = OneAttempt.Solve(model, new SolveOptions { Logger = new LineLogger(log.Add) });

        Assert.That(result.EnsureSolved().Objective, Is.EqualTo(-1).Within(1e-8));
        Assert.That(log, Has.Some.Contains("1.00e+00F"));
    }

    [Test]
    public void Solve_NewtonStepLeavesTheDomain_BacksOff()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(50);
        model.Minimize(x - Log(x));

        Assert.That(OneAttempt.Solve(model).EnsureSolved()[x], Is.EqualTo(1).Within(1e-7));
    }

    [Test]
    public void Solve_DerivativeUndefinedAtTheDefaultStart_StartsBesideIt()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Minimize(Square(Sqrt(Square(x) + Square(y)) - 2) + Square(y));

        Assert.That(Math.Abs(Solver.Solve(model).EnsureSolved()[x]), Is.EqualTo(2).Within(1e-6));
    }

    [Test]
    public void Solve_StartAtASaddle_GoesOnToAMinimum()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Minimize(Square(Square(x) - 1) + Square(y));

        Assert.That(Solver.Solve(model).EnsureSolved().Objective, Is.Zero.Within(1e-10));
    }

    [Test]
    public void Solve_StartAtAFlatSaddle_GoesOnToAMinimum()
    {
        var model = new Model();
        var x = model.Variables("x", 3);
        model.Minimize(Sum(x.Keys, j => Pow(x[j], 4)) - 4 * x[0] * x[1] * x[2]);

        Assert.That(Solver.Solve(model).EnsureSolved().Objective, Is.EqualTo(-1).Within(1e-8));
    }

    [Test]
    public void Solve_StartWhereTheJacobianVanishes_IsNotCalledInfeasible()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x"), model.Variable("y"));
        model.Constraint("area", x * y == 4);
        model.Minimize(Square(x) + Square(y));

        Assert.That(Solver.Solve(model).EnsureSolved().Objective, Is.EqualTo(8).Within(1e-7));
    }

    [Test]
    public void Solve_MoreEquationsThanVariables_FindsTheirCommonRoot()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(5);
        model.Constraint("square", Square(x) == 4);
        model.Constraint("cube", Pow(x, 3) == 8);
        model.Constraint("line", 3 * x == 6);

        Assert.That(OneAttempt.Solve(model).EnsureSolved()[x], Is.EqualTo(2).Within(1e-8));
    }

    [Test]
    public void Solve_ThousandsOfEquationsInThreeVariables_StillOptimisesAFourth()
    {
        var model = new Model();
        var (a, b, c, z) = (model.Variable("a").StartAt(1), model.Variable("b"), model.Variable("c"), model.Variable("z"));
        model.Constraints("fit", Enumerable.Range(0, 2000), i => a * Exp(b * i / 2000) + c == 2 * Math.Exp(0.5 * i / 2000) + 1);
        model.Minimize(Pow(z - a, 4) - 4 * z);

        var result = OneAttempt.Solve(model, new SolveOptions { IterationLimit = 100 });

        Assert.That(result.EnsureSolved().Values(), Is.EqualTo(new[] { 2, 0.5, 1, 3 }).Within(1e-5));
    }

    [Test]
    public void Solve_NothingToChoose_ChecksTheRows([Values(1, 3)] double value)
    {
        var model = new Model();
        var x = model.Variable("x").Fix(value);
        model.Constraint("limit", Square(x) <= 4);
        model.Maximize(x);

        Assert.That(Solver.Solve(model).StopReason, Is.EqualTo(value <= 2 ? StopReason.Converged : StopReason.Infeasible));
    }

    [Test]
    public void Solve_EmptyModel_IsSolved() => Assert.That(Solver.Solve(new Model()).Status, Is.EqualTo(SolutionStatus.Solved));

    [Test]
    public void Solve_DenseRowOverManyVariables_GivesTheUniformDistribution()
    {
        const int count = 20_000;
        var model = new Model();
        var p = model.Variables("p", count).AtLeast(0).StartAt(j => (1.0 + j % 7) / count);
        model.Constraint("total", Sum(p) == 1);
        model.Maximize(-Sum(p.Keys, j => p[j] * Log(p[j])));

        Assert.That(OneAttempt.Solve(model).EnsureSolved().Objective, Is.EqualTo(Math.Log(count)).Within(1e-6));
    }

    [Test]
    public void Solve_ObjectiveInOtherUnits_FindsTheSamePoint([Values(1e-12, 1e-7, 1e9)] double unit)
    {
        var model = KnownPrograms.Hs071();
        model.Minimize(unit * model.Objective!);

        Assert.That(Solver.Solve(model).EnsureSolved().Objective / unit, Is.EqualTo(KnownPrograms.Hs071Objective).Within(1e-4));
    }

    [Test]
    public void Solve_TightTolerance_IsAccurateAndWithinTheBounds()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").Between(0, 1));
        var budget = model.Constraint("budget", x + y <= 3);
        model.Maximize(Log(1 + x) + y);

        var result = new InteriorPointSolver(new InteriorPointOptions { Tolerance = 1e-11 }).Solve(model).EnsureSolved();

        Assert.That(result[x], Is.EqualTo(2).Within(1e-10));
        Assert.That(result[y], Is.InRange(1 - 1e-10, 1));
        Assert.That(result.Dual(budget), Is.EqualTo(1.0 / 3).Within(1e-10));
    }

    [Test]
    public void Solve_SteepRowOnAnActiveBound_HoldsWithinTheTrueBounds()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y"));
        model.Constraint("link", y == 1e6 * x);
        model.Minimize(Square(y + 1));

        Assert.That(OneAttempt.Solve(model).EnsureSolved().Objective, Is.EqualTo(1).Within(1e-7));
    }

    [Test]
    public void Solve_WarmStartAfterASmallChange_TakesFewIterations()
    {
        var model = new Model();
        var budget = model.Parameter("budget", 10);
        var x = model.Variables("x", 20).AtLeast(0);
        model.Constraint("spend", Sum(x) <= budget);
        model.Maximize(Sum(x.Keys, j => (j + 1) * Log(1 + x[j])));
        var first = Solver.Solve(model);
        budget.Value = 10.01;

        var (warm, cold) = (Solver.Solve(model, new SolveOptions { WarmStart = first }), Solver.Solve(model));

        Assert.That(warm.EnsureSolved().Values(), Is.EqualTo(cold.Values()).Within(1e-6));
        Assert.That(warm.Iterations, Is.LessThanOrEqualTo(cold.Iterations / 2));
    }

    [Test]
    public void Solve_AfterFixingAndUnfixing_RepeatsItsFirstAnswerExactly()
    {
        var model = KnownPrograms.Hs071();
        var first = Solver.Solve(model);
        model.AllVariables[0].Fix(1.5);
        var whileFixed = Solver.Solve(model);
        model.AllVariables[0].Unfix();

        Assert.That(whileFixed.EnsureSolved()[model.AllVariables[0]], Is.EqualTo(1.5));
        Assert.That(Solver.Solve(model).Values(), Is.EqualTo(first.Values()));
    }

    [Test]
    public void Log_Hs071_StartsAsIpoptsDoes()
    {
        List<string> log = [];
        var result = Solver.Solve(KnownPrograms.Hs071(), new SolveOptions { Logger = new LineLogger(log.Add) });

        Assert.That(log[2], Does.StartWith("   0  1.6109693e+01 1.12e+01 5.28e-01  -1.0"));
        Assert.That(log[3], Does.StartWith("   1  1.6982239e+01 7.30e-01 1.02e+01  -1.0 6.11e-01"));
        Assert.That(log, Has.Count.EqualTo(result.Iterations + 4));
    }

    [Test]
    public void Options_OutOfRange_AreRefusedByName()
    {
        Assert.That(() => new InteriorPointOptions { Tolerance = double.NaN },
            Throws.TypeOf<ModelException>().With.Message.Contains("Tolerance"));
        Assert.That(() => new InteriorPointOptions { BoundPush = 0.6 },
            Throws.TypeOf<ModelException>().With.Message.Contains("BoundPush"));
        Assert.That(() => new InteriorPointOptions { MaxRestarts = -1 },
            Throws.TypeOf<ModelException>().With.Message.Contains("MaxRestarts"));
    }
}
