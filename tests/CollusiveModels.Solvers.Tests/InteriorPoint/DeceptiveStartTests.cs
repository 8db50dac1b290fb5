using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.InteriorPoint;

/// <summary>Models on which a solver can stop at once, or too early, with every residual looking small.</summary>
public class DeceptiveStartTests
{
    [Test]
    public void StationaryDefaultStart_IsLeftForAnOptimum([Range(0, 4)] int which)
    {
        var model = new Model();
        var x = model.Variables("x", 3).Between(-1, 1);
        Expression[] objectives = [Product(x), Max(0, x[0]), Pow(x[0], 4), Pow(x[0], 3), -Pow(x[0], 3)];
        model.Maximize(objectives[which]);

        Assert.That(model.Solve().EnsureSolved().Objective, Is.EqualTo(1).Within(1e-6));
    }

    [Test]
    public void RowInTinyUnits_StillBinds([Values(1e-6, 1e-9, 1e-12)] double unit)
    {
        var model = new Model();
        var x = model.Variable("x").Between(0, 1000);
        model.Constraint("tiny", unit * x <= unit * 10);
        model.Maximize(x);

        Assert.That(model.Solve().EnsureSolved()[x], Is.EqualTo(10).Within(1e-5));
    }
}
