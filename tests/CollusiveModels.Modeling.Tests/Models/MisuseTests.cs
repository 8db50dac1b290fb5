using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Models;

public class MisuseTests
{
    private static IEnumerable<TestCaseData> Mistakes()
    {
        static TestCaseData Case(string name, string expected, Func<Model, Variable, object> mistake) =>
            new TestCaseData(mistake, expected).SetArgDisplayNames(name);

        static Variable Foreign() => new Model("other").Variable("stranger");

        yield return Case("foreign operand", "stranger belongs to model \"other\"", (_, x) => x + Foreign());
        yield return Case("foreign row", "stranger belongs to model \"other\"", (model, _) =>
            model.Constraint("c", Foreign() <= 1));
        yield return Case("foreign derivative", "stranger", (_, x) => Derivative(x * x, Foreign()));
        yield return Case("missing index", "y[c] does not exist. Its keys are a; b", (model, _) =>
            model.Variables("y", ["a", "b"])["c"]);
        yield return Case("index in a rule", "In c[2]: y[3] does not exist", (model, _) =>
        {
            var y = model.Variables("y", 3);
            return model.Constraints("c", y.Keys, i => y[i + 1] >= y[i]);
        });
        yield return Case("repeated key", "y[1] is listed twice", (model, _) => model.Variables("y", [1, 2, 1]));
        yield return Case("NaN factor", "Multiply(NaN, x)", (_, x) => double.NaN * x);
        yield return Case("division by zero", "Divide(x, 0)", (_, x) => x / 0);
        yield return Case("NaN term", "The term for [1] is NaN", (_, x) => Sum([0, 1], i => i == 0 ? x : double.NaN));
        yield return Case("NaN limit", "No value of x", (_, x) => x <= double.NaN);
        yield return Case("NaN bound", "x has the lower bound NaN", (_, x) => x.AtLeast(double.NaN));
        yield return Case("NaN start", "The start of x is NaN", (_, x) => x.StartAt(double.NaN));
        yield return Case("NaN parameter", "p[b] is NaN", (model, _) =>
            model.Parameters("p", ["a", "b"], k => k == "a" ? 1 : double.NaN));
        yield return Case("crossed bounds", "x has the lower bound 2 and the upper bound 1", (_, x) => x.AtLeast(2).AtMost(1));
        yield return Case("crossed range", "between 2 and 1", (_, x) => 2 <= x <= 1);
        yield return Case("variable bound", "contains variables", (model, x) => model.Variable("y").AtMost(x));
        yield return Case("fixed outside", "x cannot be fixed at 5", (_, x) => x.AtMost(1).Fix(5));
        yield return Case("duplicate name", "already has an object named x", (model, x) => model.Constraint("x", x <= 1));
        yield return Case("not equal", "cannot be a constraint", (model, x) => model.Constraint("c", x != 1));
        yield return Case("bound past a fix", "x is fixed at 5", (_, x) => x.Fix(5).AtMost(1));
        yield return Case("bound after a pair", "would change the meaning", (model, x) =>
            model.Complement("c", x.AtLeast(0), x >= 10).Complement!.AtMost(5));
        yield return Case("stale KKT system", "has changed since", (model, x) =>
            new KktSystem(model).Dual(model.Constraint("c", x <= 1)));
        yield return Case("free pair", "x has no bound", (model, x) => model.Complement("c", x, x + 1 >= 0));
        yield return Case("boxed pair", "x has two bounds", (model, x) => model.Complement("c", x.Between(0, 1), x + 1 >= 0));
    }

    [TestCaseSource(nameof(Mistakes))]
    public void Mistake_FailsAtItsCall_NamingTheObject(Func<Model, Variable, object> mistake, string expected)
    {
        var model = new Model();
        var x = model.Variable("x");

        Assert.That(() => mistake(model, x), Throws.TypeOf<ModelException>().With.Message.Contains(expected));
    }

    [Test]
    public void RefusedFamily_LeavesTheModelAsItWas()
    {
        var model = new Model();
        var x = model.Variables("x", 3);
        Assert.That(() => model.Constraints("c", x.Keys, i => x[i + 1] >= 0), Throws.TypeOf<ModelException>());

        model.Constraints("c", x.Keys, i => x[i] >= 0);

        Assert.That(model.AllConstraints, Has.Count.EqualTo(3));
    }

    [Test]
    public void BoundsCrossedByAParameter_FailAtTheSolve()
    {
        var model = new Model();
        var limit = model.Parameter("limit", 1);
        model.Variable("x").Between(0, limit);
        limit.Value = -1;

        Assert.That(() => new ClaimingSolver([0]).Solve(model),
            Throws.TypeOf<ModelException>().With.Message.Contains("x has the lower bound 0"));
    }
}
