using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Compilation;

public class CompilerTests
{
    [Test]
    public void MillionAdditions_CompileEvaluateAndPrintWithoutRecursion()
    {
        const int Count = 1_000_000;
        var model = new Model();
        var x = model.Variables("x", 10);
        Expression sum = 0;
        for (var k = 0; k < Count; k++) sum += x[k % 10];
        model.Minimize(sum);
        double[] point = [.. x.Select(_ => 1.0)];

        Assert.That(Dense.Gradients(model.Compile(), point)[0], Is.All.EqualTo(Count / 10));
        Assert.That(new ClaimingSolver(point).Solve(model)[sum], Is.EqualTo(Count));
        Assert.That(sum.ToString(), Does.StartWith("x[0] + x[1] + x[2]").And.Length.EqualTo(7 * Count - 3));
    }

    [Test]
    public void SharedParts_ThatWouldDoubleTwoHundredTimes_AreNeverExpanded()
    {
        var model = new Model();
        var x = model.Variable("x");
        Expression chain = x;
        for (var k = 0; k < 200; k++) chain = (chain + chain + Sin(chain)) / 3;
        model.Minimize(chain);

        Assert.That(Dense.Gradients(model.Compile(), [0])[0][0], Is.EqualTo(1).Within(1e-12));
        Assert.That(
            new ClaimingSolver([0]).Solve(model)[Substitute(Derivative(chain, x), x, 2 * x)], Is.EqualTo(1).Within(1e-12));
        Assert.That(model.ToString(), Has.Length.LessThan(20_000));
    }

    [Test]
    public void RunningSumsAndMaxima_CompileInLinearSpace()
    {
        const int Count = 10_000;
        var model = new Model();
        var x = model.Variables("x", Count);
        var decay = model.Parameter("decay", 1);
        Expression stock = 0, holding = 0, peak = 0;
        foreach (var each in x) (stock, holding, peak) = (decay * stock + each, holding + stock, Max(peak, each));
        model.Minimize(holding + peak);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var gradient = Dense.Gradients(model.Compile(), [.. x.Keys.Select(i => i == 7 ? 2.0 : 1)])[0];

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(5000 * Count));
        Assert.That(gradient, Is.EqualTo(x.Keys.Select(i => Count - 1 - i + (i == 7 ? 1 : 0))));
    }

    [Test]
    public void NestedBranches_DifferentiateAndPrintInPolynomialSpace()
    {
        var model = new Model();
        Expression balance = 0;
        foreach (var deposit in model.Variables("deposit", 40))
        {
            balance += deposit;
            balance = If(balance >= 0, 1.01 * balance, 1.05 * balance);
        }

        model.Minimize(Square(balance - 1));

        Assert.That(new KktSystem(model).Model.ToString(), Has.Length.LessThan(50_000));
    }

    [Test]
    public void ParametersAndBounds_Change_WithoutRecompiling()
    {
        var model = new Model();
        var (x, p) = (model.Variable("x"), model.Parameter("p", 2));
        x.AtMost(3 * p);
        model.Minimize(p * x * x);
        var (problem, shared) = (model.Compile(), model.SharedProblem);

        p.Value = 5;
        x.AtLeast(1);

        Assert.That(model.SharedProblem, Is.SameAs(shared));
        Assert.That((Dense.Values(problem, [3])[0], Dense.Hessian(problem, [3], 1)[0][0], x.Upper), Is.EqualTo((45, 10, 15)));
    }

    [Test]
    public void UsersProblem_KeepsItsPointAcrossASolve()
    {
        var model = new Model();
        model.Minimize(Square(model.Variable("x")));
        var problem = model.Compile();
        problem.MoveTo([3]);

        new ClaimingSolver([0]).Solve(model);

        Assert.That(problem.Objective(), Is.EqualTo(9));
    }

    [Test]
    public void Patterns_HoldOnlyWhatCanBeNonzero()
    {
        var model = new Model();
        var x = model.Variables("x", 4);
        model.Constraint("row", x[3] + model.Parameter("p", 2) * x[0] + x[1] * x[3] <= 1);
        model.Minimize(Exp(x[2]));
        var problem = model.Compile();

        Assert.That(problem.JacobianColumns.ToArray(), Is.EqualTo(new[] { 0, 1, 3 }));
        Assert.That(problem.HessianColumnStarts.ToArray(), Is.EqualTo(new[] { 0, 0, 1, 2, 2 }));
        Assert.That(problem.HessianRows.ToArray(), Is.EqualTo(new[] { 3, 2 }));
    }

    [Test]
    public void Evaluation_AllocatesNothing()
    {
        var model = new Model();
        var x = model.Variables("x", 4);
        var expressions = new RandomExpressions(new Random(1), x);
        model.Constraints("row", x.Keys, _ => expressions.Next(4) <= 1);
        model.Minimize(expressions.Next(4));
        var problem = model.Compile();
        double[] point = [0.1, 0.2, 0.3, 0.4], four = new double[4];
        var (jacobian, hessian) = (new double[problem.JacobianColumns.Length], new double[problem.HessianRows.Length]);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            problem.MoveTo(point);
            problem.Constraints(four);
            problem.Gradient(four);
            problem.Jacobian(jacobian);
            problem.Hessian(problem.Objective(), point, hessian);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }
}
