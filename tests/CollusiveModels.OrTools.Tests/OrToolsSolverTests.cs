using static CollusiveModels.Algebra;

namespace CollusiveModels.OrTools.Tests;

public sealed class OrToolsSolverTests
{
    private static readonly OrToolsSolver Solver = new();

    [Test]
    public void Knapsack_MatchesEnumeration([Range(1, 4)] int seed)
    {
        const int Items = 10;
        var (random, model) = (new Random(seed), new Model());
        var items = Enumerable.Range(0, Items).Select(_ => (Weight: random.Next(1, 20), Value: random.Next(1, 30))).ToArray();
        var take = model.Variables("take", Items).Binary();
        model.Constraint("weight", Sum(take.Keys, i => items[i].Weight * take[i]) <= 40);
        model.Maximize(Sum(take.Keys, i => items[i].Value * take[i]) + 0.5);
        var best = Enumerable.Range(0, 1 << Items).Select(set => items.Where((_, i) => (set >> i & 1) == 1).ToArray())
            .Where(chosen => chosen.Sum(item => item.Weight) <= 40).Max(chosen => chosen.Sum(item => item.Value));

        var result = Solver.Solve(model);

        Assert.That((result.Status, result.Objective, result.HasDuals),
            Is.EqualTo((SolutionStatus.GloballyOptimal, best + 0.5, false)));
    }

    [Test]
    public void ConvexIntegerModel_MatchesEnumeration([Range(1, 4)] int seed)
    {
        var (random, model) = (new Random(seed), new Model());
        var (a, b, radius) = (5 * random.NextDouble(), -5 * random.NextDouble(), 3 + 6 * random.NextDouble());
        var (m, n, x) = (model.Variable("m").Integer(), model.Variable("n").Integer(), model.Variable("x"));
        model.Constraint("disc", Square(m) + Square(n) <= radius);
        model.Minimize(Square(m - a) + Exp(n - b) - n + Square(x - m) + Square(x - n));
        var grid = Enumerable.Range(-3, 7).ToArray();
        var best = grid.SelectMany(i => grid.Where(j => i * i + j * j <= radius)
            .Select(j => (i - a) * (i - a) + Math.Exp(j - b) - j + (i - j) * (i - j) / 2.0)).Min();

        var result = Solver.Solve(model);

        Assert.That((result.Status, result.Objective), Is.EqualTo((SolutionStatus.GloballyOptimal, best)).Within(1e-6),
            result.Message);
    }

    [Test]
    public void NoWholePoint_IsInfeasible([Values] bool isCurved)
    {
        var model = new Model();
        var n = model.Variable("n").Integer();
        model.Constraint("gap", isCurved ? Square(n - 0.5) <= 0.1 : 0.2 <= n <= 0.8);
        model.Minimize(n);

        Assert.That(Solver.Solve(model).StopReason, Is.EqualTo(StopReason.Infeasible));
    }

    [Test]
    public void Infeasible_NamesOnlyTheRowsThatConflict()
    {
        var model = new Model();
        var x = model.Variables("x", 3).AtLeast(0);
        model.Constraint("innocent", x[2] + x[0] <= 100);
        Constraint[] conflict = [model.Constraint("supply", x[0] + x[1] <= 1), model.Constraint("demand", x[0] >= 2)];
        model.Maximize(Sum(x));

        var result = Solver.Solve(model);

        Assert.That(result.SuspectConstraints, Is.EqualTo(conflict));
        Assert.That(result.Message, Does.Contain("supply, demand"));
    }

    [Test]
    public void Unbounded_NamesTheVariablesThatRunAway([Values] bool isInteger)
    {
        var model = new Model();
        var (held, loose) = (model.Variable("held").AtLeast(0), model.Variable("loose").AtLeast(0));
        if (isInteger) loose.Integer();
        model.Constraint("limit", held <= 5);
        model.Maximize(held + loose);

        var result = Solver.Solve(model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Unbounded));
        Assert.That(result.SuspectVariables.Select(variable => variable.Name), Is.EqualTo(new[] { "loose" }));
    }

    [Test]
    public void SlowlyUnboundedLogarithm_IsNeverOptimal()
    {
        var model = new Model();
        model.Maximize(Log(model.Variable("x").AtLeast(1)));

        Assert.That(Solver.Solve(model).IsSolved, Is.False);
    }

    [Test]
    public void NashBargain_InAnyUnits_IsExact([Values(1e-3, 1, 1e3)] double unit)
    {
        // Two firms share a market of price 12 − Q; by symmetry each gains half the monopoly profit of 36, less its threat.
        var model = new Model();
        var (gain, total, threat) =
            (model.Variables("gain", 2).AtLeast(0), model.Variable("total"), model.Parameter("threat", 0));
        model.Constraint("profit", Sum(gain) <= 12 * unit * total - Square(total) - 2 * threat);
        model.Maximize(Sum(gain, Log));

        foreach (var level in new[] { 0, 10, 16 })
        {
            threat.Value = level * unit * unit;
            Assert.That(Solver.Solve(model).EnsureSolved().Objective,
                Is.EqualTo(2 * Math.Log((18 - level) * unit * unit)).Within(1e-7));
        }
    }

    [TestCase(0, StopReason.Converged)]
    [TestCase(1, StopReason.Infeasible)]
    public void DomainThatBarelyMeetsTheBounds_IsStillEnforced(double lower, StopReason expected)
    {
        var model = new Model();
        var x = model.Variable("x").Between(lower, 3);
        model.Minimize(Pow(-x, 1.5) - x);

        Assert.That(Solver.Solve(model).StopReason, Is.EqualTo(expected));
    }

    [Test]
    public void UndefinedCoefficient_IsNamed()
    {
        var model = new Model();
        var (x, rate) = (model.Variable("x"), model.Parameter("rate", 0));
        model.Constraint("budget", x / rate <= 1);
        model.Maximize(x);

        var result = Solver.Solve(model);

        Assert.That((result.StopReason, result.Message.Contains("budget")), Is.EqualTo((StopReason.EvaluationError, true)));
    }

    [Test]
    public void DeepAndSharedExpressions_NeitherOverflowNorExplode()
    {
        var model = new Model();
        var x = model.Variable("x");
        Expression shared = Square(x - 1) + 3, deep = x;
        for (var level = 0; level < 100; level++) shared = 0.5 * shared + 0.5 * shared;
        for (var level = 0; level < 100_000; level++) deep += 0.0001 * x;
        model.Constraint("deep", deep >= 22);
        model.Minimize(shared);

        Assert.That(Solver.Solve(model).Objective, Is.EqualTo(4).Within(1e-7));
    }

    [Test]
    public void BadOptions_AreRefusedByName() =>
        Assert.That(() =>
            new OrToolsOptions { IntegerGap = -1 }, Throws.TypeOf<ModelException>().With.Message.Contains("IntegerGap"));
}
