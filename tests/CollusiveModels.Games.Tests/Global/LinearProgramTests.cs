namespace CollusiveModels.Games.Tests.Global;

public class LinearProgramTests
{
    /// <summary>A glass factory's profit 3x + 5y is at most 36, at (2, 6).</summary>
    private static (LinearProgram Program, int X, int Profit) Factory(CancellationToken token)
    {
        var program = new LinearProgram(token);
        var (x, y, profit) = (program.AddVariable(new(0, 4)), program.AddVariable(new(0, 100)),
            program.AddVariable(new(0, 1000)));
        program.Term(2, y).AtMost(12);
        program.Term(3, x).Term(2, y).AtMost(18);
        program.Term(3, x).Term(5, y).Term(-1, profit).EqualTo(0, 0);
        return (program, x, profit);
    }

    [Test]
    public void Maximize_AsRowsAndObjectivesChange_BoundsEachOptimumFromAbove()
    {
        var (program, x, profit) = Factory(default);

        Assert.That(program.Maximize(profit, 1), Is.InRange(36, 36 + 1e-9));
        program.Restrict(profit, new Interval(33, 1000));
        Assert.That(program.Maximize(x, -1), Is.InRange(-1, -1 + 1e-9));
        Assert.That(program.Maximize(x, 1), Is.InRange(8.0 / 3, 8.0 / 3 + 1e-9));
        program.Term(1, x).AtMost(0.5);
        Assert.That(program.Maximize(profit, 1), Is.EqualTo(double.NegativeInfinity));
    }

    [Test]
    public void Maximize_SimplexGivesUp_OnlyWeakensTheBound() =>
        Assert.That(Factory(new CancellationToken(canceled: true)).Program.Maximize(2, 1), Is.InRange(37, 1000 + 1e-9));
}
