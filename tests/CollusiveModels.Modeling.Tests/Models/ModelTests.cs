using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Models;

public class ModelTests
{
    [Test, SetCulture("de-DE")]
    public void Families_TakeAnyKeys_AndNameMembersInTheInvariantCulture()
    {
        var model = new Model();
        var plant = new Plant("Ruhr", 1.5);

        var byRecord = model.Variables("a", [plant]);
        var dense = model.Variables("b", ["n", "s"], [0.5, 1.5]).AtMost((_, size) => 2 * size);
        var sparse = model.Variables("c", [("n", 2), ("s", 7)]).Binary();
        var cube = model.Variables("d", [1], [DayOfWeek.Monday], [new Point(0.25)]).Fix(3);

        Assert.That(
            new[] { byRecord[plant], dense["s", 1.5], sparse["s", 7], cube.Single() }.Select(variable =>
                (variable.Name, variable.Upper)),
            Is.EqualTo(new[] { ("a[Ruhr]", double.PositiveInfinity), ("b[s,1.5]", 3), ("c[s,7]", 1),
                ("d[1,Monday,Point { X = 0.25 }]", 3) }));
        Assert.That((sparse.ContainsKey(("n", 7)), model.HasIntegers), Is.EqualTo((false, true)));
    }

    [Test]
    public void Kind_FollowsWhatIsAdded()
    {
        var model = new Model();
        var x = model.Variable("x").AtLeast(0);
        model.Constraint("a", model.Parameter("p", 2) * x <= 1);
        List<ModelKind> kinds = [model.Kind];
        model.Constraint("b", x * x <= 1);
        kinds.Add(model.Kind);
        model.Complement("c", x, x - 1);
        kinds.Add(model.Kind);
        model.Maximize(x);

        Assert.That(kinds.Append(model.Kind), Is.EqualTo(Enum.GetValues<ModelKind>()));
    }

    [Test, SetCulture("de-DE")]
    public void ToString_IsAlgebraInTheModelsNames()
    {
        var model = new Model("demo");
        var p = model.Parameter("p", 2.5);
        var (x, y, z) =
            (model.Variable("x").AtLeast(0), model.Variable("y").Between(-1, p).Integer(), model.Variable("z").AtMost(4));
        model.Maximize(Log(x) - (y - 1) * -x / (p * y) + Pow(x + 1, -0.5) - Square(-y));
        model.Constraint("range", 1 <= x - (y + z) <= 5);
        model.Constraint("branch", p >= If(x > 1 & y != 0, Min(x, y), -2));
        model.Complement("own", x >= 0, y <= 2);
        model.Complement("upper", z, y >= 1);
        model.Complement("both", x + y >= 1, z <= 0.5);

        Assert.That(model.ToString(), Is.EqualTo("""
            model demo
            parameters
              p = 2.5
            variables
              x >= 0
              -1 <= y <= p, integer
              z <= 4
              both.slack >= 0
            maximize
              log(x) - (y - 1)*(-x)/(p*y) + (x + 1)^(-0.5) - (-y)^2
            subject to
              range: 1 <= x - (y + z) <= 5
              branch: (if 1 < x and (not (y == 0)) then min(x, y) else -2) - p <= 0
              own: x >= 0  complements  2 - y >= 0
              upper: z <= 4  complements  -(y - 1) <= 0
              both.definition: both.slack - (x + y - 1) == 0
              both: both.slack >= 0  complements  0.5 - z >= 0

            """));
    }

    [Test]
    public void Substitution_ReplacesAllAtOnce_AndCanMoveToAnotherModel()
    {
        var (first, second) = (new Model(), new Model());
        var (x, y, z) = (first.Variable("x"), first.Variable("y"), second.Variable("z"));
        var formula = Exp(x) - 2 * y;

        Assert.That(new Substitution().Replace(x, y).Replace(y, x).Apply(formula).ToString(), Is.EqualTo("exp(y) - 2*x"));
        Assert.That(new Substitution().Replace(x, 0).Replace(y, z).Apply(formula).ToString(), Is.EqualTo("1 - 2*z"));
        Assert.That(() => Substitute(formula, y, z), Throws.TypeOf<ModelException>().With.Message.Contains("exp(x) belongs"));
    }

    private sealed record Plant(string Name, double Cost);

    private sealed record Point(double X);
}
