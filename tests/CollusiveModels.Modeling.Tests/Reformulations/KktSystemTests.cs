using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Reformulations;

public class KktSystemTests
{
    // The projection of (3, 3) onto 0 ≤ x + y ≤ 2, x = y is (1, 1), where relaxing the upper limit gains 4 a unit.
    [TestCase(1, -4, true)]
    [TestCase(1, -3, false)]
    [TestCase(3, 0, false)]
    public void KktSystem_IsSquare_AndHoldsOnlyAtTheOptimum(double at, double upperMultiplier, bool holds)
    {
        var model = new Model();
        var (x, y, target) = (model.Variable("x"), model.Variable("y").AtLeast(0), model.Parameter("target", 0));
        var range = model.Constraint("range", 0 <= x + y <= 2);
        model.Constraint("equal", x == y);
        model.Maximize(-Square(x - target) - Square(y - target));
        var kkt = new KktSystem(model);
        target.Value = 3;
        kkt.Refresh();

        var result = new ClaimingSolver([at, at, 0, upperMultiplier, 0]).Solve(kkt.Model);

        Assert.That(kkt.Model.AllConstraints.Select(row => row.Complement), Is.EquivalentTo(kkt.Model.AllVariables));
        Assert.That(
            (result.IsSolved, result[kkt.Dual(range)], result[kkt.Map(x + y)]), Is.EqualTo((holds, -upperMultiplier, 2 * at)));
    }
}
