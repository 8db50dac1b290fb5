using CollusiveModels.Solvers.Newton;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.Newton;

public sealed class PairingTests
{
    [Test]
    public void Equalities_InAnyOrder_GetVariablesThatTheyHold()
    {
        var model = new Model();
        var x = model.Variables("x", 3);
        model.Constraint("all", x[0] + x[1] + x[2] == 6);
        model.Constraint("two", x[0] + x[1] == 3);
        model.Constraint("one", x[0] == 1);

        Assert.That(new Pairing(model).RowOfVariable, Is.EqualTo(new[] { 2, 1, 0 }));
    }

    [Test]
    public void Constraints_GetTheirOwnMultipliers()
    {
        var model = new Model();
        var (flow, prices) = (model.Variables("flow", 2).AtLeast(0), model.Variables("price", 2));
        model.Complement("route", flow.Keys, i => (flow[i], flow[i] - prices[i]));
        model.Constraint("second", flow[1] == 2);
        model.Constraint("first", flow[0] == 1);

        Assert.That(new Pairing(model).RowOfVariable, Is.EqualTo(new[] { 0, 1, 3, 2 }));
    }

    [Test]
    public void BoundedUnpairedVariable_StillMeetsItsEquationWithinItsBounds()
    {
        // Read as a pair, the equation would be "solved" by the start, on the bound.
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(-1).StartAt(-1), model.Variable("y").AtLeast(0));
        model.Constraint("equation", 4 - Square(x) == 0);
        model.Complement("pair", y, y - x);

        var result = new NewtonSolver().Solve(model).EnsureSolved();

        Assert.That(new[] { result[x], result[y] }, Is.EqualTo(new[] { 2.0, 2 }).Within(1e-10));
    }

    [TestCase(3, true)]
    [TestCase(4, false)]
    public void FixedNumeraire_LeavesAnEquationOver_WhichIsChecked(double secondSupply, bool isConsistent)
    {
        var model = new Model();
        var (first, second) = (model.Variable("first").Fix(1), model.Variable("second").AtLeast(0.01));
        var income = 2 * first + 3 * second;
        model.Constraint("one", 0.5 * income / first == 2);
        model.Constraint("two", 0.5 * income / second == secondSupply);

        var result = new NewtonSolver().Solve(model);

        Assert.That(result.IsSolved, Is.EqualTo(isConsistent));
        Assert.That(result[second], Is.EqualTo(2.0 / 3).Within(1e-9));
        Assert.That(result.SuspectConstraints.Select(row => row.Name), Is.EqualTo(isConsistent ? [] : new[] { "two" }));
    }

    [Test]
    public void MissingEquation_NamesTheVariable()
    {
        var model = new Model();
        var (q, price, tax) = (model.Variable("q").AtLeast(0), model.Variable("price"), model.Variable("tax"));
        model.Complement("supply", q, q + tax - price);
        model.Constraint("demand", price == 10 - q);

        var result = model.Solve();

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Unsupported));
        Assert.That(result.SuspectVariables.Select(variable => variable.Name), Is.EqualTo(new[] { "tax" }));
        Assert.That(result.Message, Does.Contain("not square").And.Contain("tax"));
    }

    [Test]
    public void SurplusEquation_NamesTheRow()
    {
        var model = new Model();
        var q = model.Variable("q").AtLeast(0);
        model.Complement("supply", q, q - 1);
        var extra = model.Constraint("extra", q == 2);

        var result = model.Solve();

        Assert.That(result.SuspectConstraints, Is.EqualTo(new[] { extra }));
        Assert.That(result.Message, Does.Contain("not square").And.Contain("extra"));
    }

    [Test]
    public void SideInequality_IsRefusedByNewton_AndSolvedByTheBuiltinChoice()
    {
        var model = new Model();
        var x = model.Variable("x").AtLeast(0);
        model.Complement("pair", x, 2 - x);
        model.Constraint("side", x >= 1);

        Assert.That(new NewtonSolver().Solve(model).Message, Does.Contain("side"));
        Assert.That(model.Solve().EnsureSolved()[x], Is.EqualTo(2).Within(1e-7));
    }

    [Test]
    public void AllVariablesFixed_LeavesNothingToSolve()
    {
        var model = new Model();
        var x = model.Variable("x").Fix(2);
        model.Complement("pair", x, x - 5);

        Assert.That(model.Solve().Status, Is.EqualTo(SolutionStatus.Solved));
    }
}
