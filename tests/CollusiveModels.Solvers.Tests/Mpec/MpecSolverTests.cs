using CollusiveModels.Ampl;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.Mpec;

public sealed class MpecSolverTests
{
    [Test]
    public void StackelbergLeader_SellsTheMonopolyOutput([Values] MpecMethod method)
    {
        var (model, leader, follower) = Stackelberg();

        var result = new MpecSolver(options: new MpecOptions { Method = method }).Solve(model).EnsureSolved();

        Assert.That(new[] { result[leader], result[follower], result.Objective }, Is.EqualTo(new[] { 6.0, 3, 18 }).Within(1e-6));
        Assert.That(result.MpecStationarity, Is.EqualTo(MpecStationarity.Strong));
    }

    [Test]
    public void ExternalNlpSolver_TakesAnMpecThroughIt()
    {
        var (model, leader, _) = Stackelberg();

        var result = new MpecSolver(new ExecutableSolver(Requires.Executable("ipopt"))).Solve(model).EnsureSolved();

        Assert.That((result[leader], result.MpecStationarity), Is.EqualTo((6.0, MpecStationarity.Strong)).Within(1e-6));
    }

    [Test]
    public void MissingNlpSolver_IsReported()
    {
        var result = new MpecSolver(new ExecutableSolver("no-such-solver")).Solve(Stackelberg().Model);

        Assert.That(result.StopReason, Is.EqualTo(StopReason.SolverUnavailable));
    }

    [Test]
    public void SymmetricStart_DoesNotEndAtTheCStationaryOrigin([Values] MpecMethod method)
    {
        var (model, x, y) = OnePair();
        model.Minimize(Square(x - 1) + Square(y - 1));

        var result = new MpecSolver(options: new MpecOptions { Method = method }).Solve(model).EnsureSolved();

        Assert.That((result.Objective, result.MpecStationarity), Is.EqualTo((1.0, MpecStationarity.Strong)).Within(1e-7));
        Assert.That(result[x * y], Is.Zero.Within(1e-12));
    }

    [Test]
    public void OptimumWithoutStrongMultipliers_IsNotCalledStrong()
    {
        // Scheel and Scholtes' example: the origin is optimal, but the two multipliers of its pair add up to −2.
        var (model, x, y) = OnePair();
        var z = model.Variable("z");
        model.Constraint("first", z <= 4 * x);
        model.Constraint("second", z <= 4 * y);
        model.Minimize(x + y - z);

        var result = model.Solve().EnsureSolved();

        Assert.That(result.Objective, Is.Zero.Within(1e-6));
        Assert.That(result.MpecStationarity,
            Is.AnyOf(MpecStationarity.Weak, MpecStationarity.Clarke, MpecStationarity.Mordukhovich));
    }

    [TestCase(1, 2, MpecStationarity.Strong)]
    [TestCase(0, -1, MpecStationarity.Mordukhovich)]
    [TestCase(-1, -2, MpecStationarity.Clarke)]
    [TestCase(1, -1, MpecStationarity.Weak)]
    public void Stationarity_AtABiactivePair_FollowsTheMultipliersSigns(double ofX, double ofY, MpecStationarity expected)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y"));
        model.Complement("pair", x, y);
        model.Minimize(ofX * x + ofY * y);
        var sides = Solvers.Mpec.SmoothForm.Branched(model).Sides;

        var candidate = new Solvers.Mpec.Candidate(model, sides, [0, 0, 0], [ofY], new SolveOptions(), 1e-4);

        Assert.That(candidate.Stationarity, Is.EqualTo(expected));
    }

    [Test]
    public void BoxedPair_ClampsTheFollower([Values(-3, 0.5, 4)] double target)
    {
        var model = new Model();
        var (signal, reply) = (model.Variable("signal"), model.Variable("reply").Between(0, 1));
        model.Complement("clamp", reply, reply - signal);
        model.Minimize(Square(signal - target));

        Assert.That(model.Solve().EnsureSolved()[reply], Is.EqualTo(Math.Clamp(target, 0, 1)).Within(1e-7));
    }

    [Test]
    public void PairThatCannotHold_IsNeverSolved()
    {
        var (model, x, y) = OnePair();
        model.Constraint("x is positive", x >= 1);
        model.Constraint("y is positive", y >= 1);
        model.Minimize(x + y);

        var result = model.Solve();

        Assert.That(result.Status, Is.AnyOf(SolutionStatus.Infeasible, SolutionStatus.None));
        Assert.That(result.StopReason, Is.AnyOf(StopReason.LocallyInfeasible, StopReason.Infeasible), result.Message);
    }

    [Test]
    public void UnboundedBranch_IsReported()
    {
        var (model, x, y) = OnePair();
        model.Maximize(x - y);

        Assert.That(model.Solve().StopReason, Is.EqualTo(StopReason.Unbounded));
    }

    [Test]
    public void Limits_SpanAllTheRounds()
    {
        var model = Stackelberg().Model;

        var limited = model.Solve(new SolveOptions { IterationLimit = 3 });

        Assert.That((limited.StopReason, limited.Iterations), Is.EqualTo((StopReason.IterationLimit, 3)));
        Assert.That(model.Solve(new SolveOptions { TimeLimit = TimeSpan.Zero }).StopReason, Is.EqualTo(StopReason.TimeLimit));
    }

    [Test]
    public void NewtonSolver_RefusesAnMpecWithAdvice() =>
        Assert.That(Stackelberg().Model.Solve(new NewtonSolver()).Message, Does.Contain("MpecSolver"));

    private static (Model Model, Variable Leader, Variable Follower) Stackelberg()
    {
        var model = new Model();
        var (leader, follower) = (model.Variable("leader").AtLeast(0), model.Variable("follower").AtLeast(0));
        var margin = 12 - leader - follower;
        model.Complement("reply", follower, follower - margin >= 0);
        model.Maximize(margin * leader);
        return (model, leader, follower);
    }

    private static (Model Model, Variable X, Variable Y) OnePair()
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").AtLeast(0), model.Variable("y").AtLeast(0));
        model.Complement("pair", x >= 0, y >= 0);
        return (model, x, y);
    }
}
