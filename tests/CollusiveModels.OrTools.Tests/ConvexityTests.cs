using static CollusiveModels.Algebra;

namespace CollusiveModels.OrTools.Tests;

public sealed class ConvexityTests
{
    /// <summary>Functions of a free x and of y ≥ 0, each with its minimum in closed form.</summary>
    private static readonly Dictionary<string, (Func<Variable, Variable, Expression> Cost, double Minimum)> Convex = new()
    {
        ["far square"] = ((x, _) => x * x - 2e4 * x, -1e8),
        ["cross terms"] = ((x, y) => x * x + x * y + y * y - 3 * x - 3 * y, -3),
        ["semidefinite"] = ((x, y) => x * x - 2 * x * y + y * y + x - y, -0.25),
        ["difference of squares"] = ((x, y) => 3 * Square(x) + 3 * Square(y) - Square(x + y) - 2 * x - 2 * y, -2),
        ["revenue"] = ((_, y) => -(10 - y) * y, -25),
        ["exp"] = ((x, _) => Exp(x) - 2 * x, 2 - 2 * Math.Log(2)),
        ["steep exp"] = ((x, _) => Exp(50 * x) - 50 * x, 1),
        ["exp of convex"] = ((x, _) => Exp(Square(x - 1) + 1), Math.E),
        ["log"] = ((_, y) => 1e4 * y - Log(y), 1 + Math.Log(1e4)),
        ["log of concave"] = ((x, _) => -Log(4 - Square(x - 1)), -Math.Log(4)),
        ["sqrt"] = ((_, y) => y - 4 * Sqrt(y), -4),
        ["reciprocal"] = ((_, y) => y + 9 / y, 6),
        ["negative reciprocal"] = ((_, y) => y - 9 / (-1 - y), 5),
        ["odd power"] = ((_, y) => Pow(y, 3) - 3 * y, -2),
        ["even power"] = ((x, _) => Pow(x, 4) + 4 * x, -3),
        ["fractional power"] = ((_, y) => Pow(y, 1.5) - 3 * y, -4),
        ["radix"] = ((x, _) => Pow(2, x) + Pow(0.5, x), 2),
        ["cosh"] = ((x, _) => Cosh(x - 3), 1),
        ["entropy"] = ((_, y) => y * Log(y), -1 / Math.E),
        ["abs and max"] = ((x, y) => Abs(x - 2) + Max(x, 1 - y, -3 * x) + y, 2),
        ["square of max"] = ((x, _) => Square(Max(x, 0)) - 2 * x, -1),
        ["min"] = ((x, _) => -Min(x, 4 - x), -2),
        ["norm"] = ((x, _) => Sqrt(Square(x) + 16) - 0.6 * x, 3.2),
        ["norm at its kink"] = ((x, y) => Sqrt(Square(x - 1) + Square(y - 2)) + 0.5 * x, 0.5),
        ["square over linear"] = ((x, y) => (Square(x - 1) + 4) / y + y, 4),
        ["log-sum-exp"] = ((x, _) => Log(Exp(x) + 4 * Exp(-x)), Math.Log(4)),
    };

    private static readonly Dictionary<string, Func<Variable, Variable, Expression>> NotConvex = new()
    {
        ["product"] = (x, y) => x * y,
        ["barely indefinite"] = (x, y) => x * x + 2.000001 * x * y + y * y,
        ["tiny concave part"] = (x, y) => x * x - 1e-15 * y * y,
        ["cube"] = (x, _) => Pow(x, 3),
        ["reciprocal across zero"] = (x, _) => 1 / x,
        ["inverse square across zero"] = (x, _) => Pow(x, -2),
        ["double well"] = (x, _) => Square(x * x - 1),
        ["bell"] = (x, _) => Exp(-x * x),
        ["sqrt"] = (_, y) => Sqrt(y),
        ["log of convex"] = (x, _) => Log(1 + x * x),
        ["hyperbola"] = (x, _) => Sqrt(x * x - 1),
        ["domain with a hole"] = (x, _) => Pow(x * x - 1, 1.5),
        ["abs of curved"] = (x, _) => Abs(x * x - 1),
        ["min"] = (x, y) => Min(x, y),
        ["sine"] = (x, _) => Sin(x),
        ["step"] = (x, y) => If(x > 0, y, 2 * y),
        ["ratio"] = (x, y) => x / (y + 1),
    };

    [Test]
    public void ConvexFunction_IsProvedOptimal([ValueSource(nameof(ConvexNames))] string name, [Values] bool asRow)
    {
        var (model, (cost, minimum)) = (new Model(), Convex[name]);
        var (function, level) = (cost(model.Variable("x"), model.Variable("y").AtLeast(0)), model.Variable("level"));
        if (asRow) model.Constraint("epigraph", level >= function);
        model.Minimize(asRow ? level : function);

        var result = new OrToolsSolver().Solve(model);

        var tolerance = 1e-7 * Math.Max(1, Math.Abs(minimum));
        Assert.That(result.Status, Is.EqualTo(SolutionStatus.GloballyOptimal), result.Message);
        Assert.That(result.Objective, Is.EqualTo(minimum).Within(tolerance));
        Assert.That(result.Bound, Is.InRange(minimum - tolerance, minimum + tolerance / 1000));
    }

    [Test]
    public void OtherFunction_IsRefusedByItsPlace([ValueSource(nameof(NotConvexNames))] string name)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").Between(-2, 3), model.Variable("y").Between(0, 5));
        var row = model.Constraint("suspect", NotConvex[name](x, y) <= 0.5);
        model.Minimize(x + y);

        var result = new OrToolsSolver().Solve(model);

        Assert.That((result.StopReason, result.Status), Is.EqualTo((StopReason.Unsupported, SolutionStatus.None)));
        Assert.That(result.SuspectConstraints, Is.EqualTo(new[] { row }));
        Assert.That(result.Message, Does.StartWith("In suspect,"));
    }

    [Test]
    public void CurvedEquation_IsRefused()
    {
        var model = new Model();
        var x = model.Variable("x");
        model.Constraint("circle", Square(x) == 1);
        model.Minimize(x);

        Assert.That(new OrToolsSolver().Solve(model).Message, Does.Contain("circle").And.Contain("linear"));
    }

    [Test]
    public void Convexity_FollowsParametersAndFixedVariables()
    {
        var model = new Model();
        var (x, y, weight) = (model.Variable("x").Between(-1, 2), model.Variable("y").Fix(2), model.Parameter("weight", 1));
        model.Minimize(weight * y * Square(x) - x * y);
        var solver = new OrToolsSolver();

        Assert.That(solver.Solve(model).Objective, Is.EqualTo(-0.5).Within(1e-8));
        weight.Value = -1;
        Assert.That(solver.Solve(model).StopReason, Is.EqualTo(StopReason.Unsupported));
        weight.Value = 1;
        y.Unfix();
        Assert.That(solver.Solve(model).StopReason, Is.EqualTo(StopReason.Unsupported));
    }

    /// <summary>Whatever is accepted must be convex along a grid, and no point of the grid may beat the answer.</summary>
    [Test]
    public void SeededExpressions_AreAcceptedOnlyIfConvex_AndThenSolved()
    {
        var accepted = 0;
        for (var seed = 0; seed < 600; seed++)
        {
            var (random, model) = (new Random(seed), new Model());
            var lower = random.Next(-3, 2);
            var x = model.Variable("x").Between(lower, lower + 3);
            model.Minimize(RandomExpression(random, x, 3));

            var result = new OrToolsSolver().Solve(model);

            if (!result.IsSolved) continue;
            accepted++;
            var problem = model.Compile();
            var values = Enumerable.Range(0, 121).Select(k =>
            {
                problem.MoveTo([lower + k / 40.0]);
                return problem.Objective();
            }).SkipWhile(value => !double.IsFinite(value)).Reverse().SkipWhile(value => !double.IsFinite(value)).ToArray();
            var label = $"seed {seed}: {model}";
            Assert.That(values, Has.All.AtLeast(result.Objective - 1e-6 * Math.Max(1, Math.Abs(result.Objective))), label);
            for (var k = 1; k + 1 < values.Length; k++)
                Assert.That(values[k - 1] + values[k + 1] - 2 * values[k], Is.AtLeast(-1e-9 * (1 + Math.Abs(values[k]))), label);
        }
        Assert.That(accepted, Is.GreaterThan(100));
    }

    private static string[] ConvexNames() => [.. Convex.Keys];

    private static string[] NotConvexNames() => [.. NotConvex.Keys];

    private static Expression RandomExpression(Random random, Variable x, int depth)
    {
        if (depth == 0) return (random.Next(2) == 0 ? x : -0.5 * x) + random.Next(-1, 3);
        Expression Next() => RandomExpression(random, x, random.Next(depth));
        return random.Next(14) switch
        {
            0 => Next() + Next(),
            1 => Next() - Next(),
            2 => Next() * Next(),
            3 => Square(Next()),
            4 => Exp(Next()),
            5 => -Log(Next()),
            6 => -Sqrt(Next()),
            7 => Abs(Next()),
            8 => Max(Next(), Next()),
            9 => Min(Next(), Next()),
            10 => random.Next(1, 3) / Next(),
            11 => Pow(Next(), new[] { -3, -2, -0.5, 0.5, 1.5, 3, 4 }[random.Next(7)]),
            12 => Tanh(Next()),
            _ => -Next(),
        };
    }
}
