using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Compilation;

public class DerivativeTests
{
    private const double Step = 1e-6;

    [Test]
    public void RandomModels_MatchFiniteDifferencesAndSymbolicDerivatives([Range(0, 9)] int block)
    {
        for (var seed = 40 * block; seed < 40 * (block + 1); seed++) CheckRandomModel(seed);
    }

    [TestCase(0, 1, 0, 0)]
    [TestCase(1, 0, 1, 0)]
    [TestCase(2, 0, 0, 2)]
    [TestCase(3, 0, 0, 0)]
    public void Power_AtZero_HasItsLimitingDerivatives(double exponent, double value, double slope, double curvature)
    {
        var model = new Model();
        var x = model.Variable("x");
        var power = Pow(x, model.Parameter("p", exponent));
        model.Constraint("literal", Pow(x, exponent) <= 9);
        model.Constraint("symbolic", Derivative(power, x) <= 9);
        model.Minimize(power);
        var problem = model.Compile();

        Assert.That(Dense.Values(problem, [0]), Is.EqualTo(new[] { value, slope, value }));
        Assert.That(Dense.Gradients(problem, [0]).Select(row => row[0]), Is.EqualTo(new[] { slope, curvature, slope }));
        Assert.That(Dense.Hessian(problem, [0], 1, 0, 1)[0][0], Is.EqualTo(2 * curvature));
    }

    [Test]
    public void If_UndefinedBranchNotTaken_LeavesNoTrace([Values(-2, 0)] double at)
    {
        var model = new Model();
        var x = model.Variable("x");
        var function = Exp(If(x > 0, x * Log(x) + Sqrt(Sqrt(x)), x * x));
        model.Constraint("symbolic", Derivative(function, x) <= 9);
        model.Minimize(function);
        var (problem, value) = (model.Compile(), Math.Exp(at * at));
        var (slope, curvature) = (2 * at * value, (2 + 4 * at * at) * value);

        Assert.That(Dense.Values(problem, [at]), Is.EqualTo(new[] { slope, value }).Within(1e-10));
        Assert.That(Dense.Gradients(problem, [at]).Select(row => row[0]), Is.EqualTo(new[] { curvature, slope }).Within(1e-10));
        Assert.That(Dense.Hessian(problem, [at], 0, 1)[0][0], Is.EqualTo(curvature).Within(1e-10));
    }

    [Test]
    public void FunctionThatIsLocallyConstant_HasZeroDerivatives([Range(0, 4)] int which)
    {
        var model = new Model();
        var (x, zero) = (model.Variable("x"), model.Parameter("zero", 0));
        Expression[] functions =
            [Sqrt(Max(0, x)), Pow(If(x > 0, x, 0), 0.7), Pow(Max(0, x), 1.5), Sqrt(zero * x), Sqrt(Max(0, x * x - 4))];
        model.Minimize(functions[which]);

        Assert.That(
            (Dense.Gradients(model.Compile(), [-1])[0][0], Dense.Hessian(model.Compile(), [-1], 1)[0][0]), Is.EqualTo((0, 0)));
    }

    [Test]
    public void ZeroTimesInfinity_ThatNoSwitchExplains_StaysUndefined()
    {
        var model = new Model();
        var x = model.Variable("x");
        model.Minimize(Sqrt(x) * Sqrt(2 * x) + model.Parameter("p", 1) * x);

        Assert.That(Dense.Gradients(model.Compile(), [0])[0][0], Is.NaN);
    }

    [Test]
    public void Softplus_FarOut_IsStraight()
    {
        var model = new Model();
        var x = model.Variable("x");
        model.Minimize(Log(1 + Exp(100 * x)) / 100);
        model.Constraint("symbolic", Derivative(Derivative(model.Objective!, x), x) <= 1);

        Assert.That(new[] { Dense.Hessian(model.Compile(), [4], 0, 1)[0][0], Dense.Values(model.Compile(), [4])[0] },
            Is.All.EqualTo(0).Within(1e-10));
    }

    [Test]
    public void LongBatches_AgreeWithTheScalarLibrary()
    {
        const int Count = 1003;
        var model = new Model();
        var x = model.Variables("x", Count);
        model.Constraints("row", x.Keys, i => Sin(x[i]) + 2 * Cos(x[i]) + Exp(-x[i]) + Log(x[i]) <= 9);
        double[] point = [.. x.Keys.Select(i => Math.Pow(1.03, i - 300))];

        var (values, gradients) = (Dense.Values(model.Compile(), point), Dense.Gradients(model.Compile(), point));

        Assert.That(values[..Count],
            Is.EqualTo(point.Select(t => Math.Sin(t) + 2 * Math.Cos(t) + Math.Exp(-t) + Math.Log(t))).Within(1e-13));
        Assert.That(x.Keys.Select(i => gradients[i][i]),
            Is.EqualTo(point.Select(t => Math.Cos(t) - 2 * Math.Sin(t) - Math.Exp(-t) + 1 / t)).Within(1e-11));
    }

    private static void CheckRandomModel(int seed)
    {
        var random = new Random(seed);
        var model = new Model();
        var x = model.Variables("x", 4);
        var expressions = new RandomExpressions(random, [.. x, model.Parameter("p", 0.7)]);
        Expression[] functions = [.. Enumerable.Range(0, 4).Select(_ => expressions.Next(3))];
        model.Constraints("row", Enumerable.Range(0, 3), i => functions[i] <= 1e9);
        model.Minimize(functions[3]);
        var problem = model.Compile();
        double[] Draw() => [.. x.Select(_ => random.NextDouble() * 2 - 1)];
        var (point, weights) = (Draw(), Draw());

        var (gradients, hessian) = (Dense.Gradients(problem, point), Dense.Hessian(problem, point, weights));
        var interpreted = new ClaimingSolver(point).Solve(model);
        Assert.That(Dense.Values(problem, point), Is.EqualTo(functions.Select(f => interpreted[f])).Within(1e-11),
            $"values, seed {seed}");
        for (var j = 0; j < point.Length; j++)
        {
            double[] Shifted(double by) => [.. point.Select((value, k) => k == j ? value + by : value)];
            double[] Lagrangian(double by) =>
                [.. x.Keys.Select(
                    k => Dense.Gradients(problem, Shifted(by)).Zip(weights, (row, weight) => row[k] * weight).Sum())];
            double[] Difference(double[] ahead, double[] behind) => [.. ahead.Zip(behind, (a, b) => (a - b) / (2 * Step))];

            var column = gradients.Select(row => row[j]).ToArray();
            Assert.That(column, Is.EqualTo(Difference(
                Dense.Values(problem, Shifted(Step)), Dense.Values(problem, Shifted(-Step)))).Within(1e-6), $"seed {seed}");
            Assert.That(column, Is.EqualTo(functions.Select(f => interpreted[Derivative(f, x[j])])).Within(1e-10),
                $"symbolic, seed {seed}");
            Assert.That(
                hessian[j], Is.EqualTo(Difference(Lagrangian(Step), Lagrangian(-Step))).Within(1e-5), $"Hessian, seed {seed}");
        }
    }
}
