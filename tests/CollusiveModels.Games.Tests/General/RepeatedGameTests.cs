using CollusiveModels.Games.Tests.Methods;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Games.Tests.General;

public class RepeatedGameTests
{
    private static readonly CollusionMethod[] Methods = [CollusionMethod.Direct, CollusionMethod.Ncp, CollusionMethod.Mpec];

    // With price 100/Q and cost 2, Nash output is 12.5, and (7) is tight at 50 ((1 − 1.5δ)/(2 − δ))².
    [Test]
    public void IsoelasticDemand_MatchesTheClosedForm(
        [ValueSource(nameof(Methods))] CollusionMethod method, [Values(0.1, 0.4)] double delta)
    {
        var (game, x, y) = Duopoly(delta, 0.1, 100, (own, rival) => (100 / (own + rival) - 2) * own);

        var solution = game.Solve(new CollusionOptions { Method = method });

        Assert.That(solution.Status, Is.EqualTo(CollusionStatus.LocallyOptimal), solution.Explanation);
        Assert.That(new[] { solution.Nash[x], solution.Nash[y] }, Is.All.EqualTo(12.5).Within(1e-7));
        Assert.That(new[] { solution.Collusive![x], solution.Collusive[y] },
            Is.All.EqualTo(50 * Math.Pow((1 - 1.5 * delta) / (2 - delta), 2)).Within(1e-4));
        Assert.That(solution.Check!.LeastDelta, Is.EqualTo(delta).Within(1e-5));
    }

    // Demand 100 − p + 0.6 p' and cost 10 give the Nash price 110/1.4 and the monopoly price 130.
    [Test]
    public void PriceCompetition_MatchesTheClosedForm(
        [ValueSource(nameof(Methods))] CollusionMethod method, [Values(0.2, 0.9)] double delta)
    {
        const double Nash = 110 / 1.4;
        var (game, p, _) = Duopoly(delta, 10, 200, (own, rival) => (own - 10) * (100 - own + 0.6 * rival));

        var solution = game.Solve(new CollusionOptions { Method = method });

        Assert.That(solution.Nash[p], Is.EqualTo(Nash).Within(1e-7));
        Assert.That(solution.Collusive![p],
            Is.EqualTo(Math.Min(130, Nash + 2.4 * delta * (Nash - 10) / (1.96 - 0.36 * delta))).Within(1e-4));
    }

    // The textbook duopoly: each sells 22.5 in the cartel, a cheat sells 33.75, and the cartel needs δ ≥ 9/17.
    [Test]
    public void Check_GivesDeviationsAndTheLeastDelta()
    {
        var (game, x, y) = Duopoly(0.5, 0, 100, (own, rival) => (90 - own - rival) * own);
        var cartel = game.Nash().With(x, 22.5).With(y, 22.5);

        var check = game.Check(cartel);

        Assert.That(game.BestResponse(game.Players[0], cartel)[x], Is.EqualTo(33.75).Within(1e-6));
        Assert.That(check.DeviationPayoffs, Is.All.EqualTo(33.75 * 33.75).Within(1e-5));
        Assert.That(check.LeastDelta, Is.EqualTo(9.0 / 17).Within(1e-7));
        Assert.That(check.Fault, Does.Contain("player A would cheat"));
        Assert.That(game.Check(cartel.With(x, 120)).Fault, Does.Contain("A.x is 120"));
        Assert.That(
            game.Check(game.ParetoImprovement()!), Has.Property("IsSustainable").True.And.Property("LogObjective").Not.Null);
    }

    [Test]
    public void NonlinearCap_ActsAsTheCapacityItImplies([ValueSource(nameof(Methods))] CollusionMethod method)
    {
        var (game, x, _) = Duopoly(0.3, 0, 100, (own, rival) => (90 - own - rival) * own);
        game.Players[0].Constraint("emissions", x + 0.04 * Square(x) <= 50);
        var cournot = new CournotGame([new Market("m", 90, 1)], [new Firm("A", 0) { Capacity = 25 }, new Firm("B", 0)], 0.3);

        var solution = game.Solve(new CollusionOptions { Method = method });

        Assert.That(solution.Nash.Payoffs, Is.EqualTo(new[] { 25 * 32.5, 32.5 * 32.5 }).Within(1e-6));
        Assert.That(
            solution.LogObjective, Is.EqualTo(cournot.Solve(new CollusionOptions { Gap = 1e-6 }).LogObjective).Within(1e-5));
    }

    [Test]
    public void CournotGame_AsAGeneralGame_HasTheSameOptimum([Values("mixed-a", "entrant")] string name) =>
        Assert.That(Examples.Game(name).ToRepeatedGame().Solve().LogObjective, Is.EqualTo(Examples.Optimum(name)).Within(1e-5));

    [Test]
    public void PayoffThatIsNotConcave_IsRefused() => Assert.That(
        () => Duopoly(0.5, 0, 10, (own, rival) => own * Exp(-own) * rival).Game.Solve(),
        Throws.TypeOf<ModelException>().With.Message.Contains("payoff of player A is not concave"));

    [Test]
    public void FixedCost_IsRefused() => Assert.That(
        () => Duopoly(0.3, 0, 100, (own, rival) => (90 - own - rival) * own - If(own > 0, 1100, 0)).Game.Solve(),
        Throws.TypeOf<ModelException>().With.Message.Contains("not concave"));

    [TestCase(1e9, 1)]
    [TestCase(0, 1e10)]
    [TestCase(0, 1e-6)]
    public void ShiftingOrScalingPayoffs_ChangesNoVerdict(double shift, double scale)
    {
        var game = Duopoly(0.1, 0, 100, (own, rival) => shift + scale * (90 - own - rival) * own).Game;

        var check = game.Check(game.Evaluate([[22.5], [22.5]]));

        Assert.That(check.IsSustainable, Is.False);
        Assert.That(check.LeastDelta, Is.EqualTo(9.0 / 17).Within(1e-5));
    }

    [Test]
    public void ConstraintThatIsNotConvex_IsRefused()
    {
        var (game, x, _) = Duopoly(0.5, 0, 100, (own, rival) => (90 - own - rival) * own);
        game.Players[0].Constraint("ring", Square(x - 10) >= 4);

        Assert.That(() => game.Nash(), Throws.TypeOf<ModelException>().With.Message.Contains("A.ring is not convex"));
    }

    [Test]
    public void SeveralEquilibria_AreRefused() => Assert.That(
        () => Duopoly(0.5, -1, 1, (own, rival) => 2 * own * rival - 0.5 * own * own + 0.1 * own).Game.Nash(),
        Throws.TypeOf<ModelException>().With.Message.Contains("more than one Nash equilibrium"));

    [Test]
    public void SharedConstraint_IsRefusedAtItsCall()
    {
        var (game, x, y) = Duopoly(0.5, 0, 100, (own, _) => own);

        Assert.That(() =>
            game.Players[0].Constraint("shared", x + y <= 1), Throws.TypeOf<ModelException>().With.Message.Contains("uses B.x"));
    }

    [Test]
    public void WithNoPatience_NothingIsClaimed() =>
        Assert.That(Duopoly(0, 0, 100, (own, rival) => (90 - own - rival) * own).Game.Solve().Status,
            Is.EqualTo(CollusionStatus.Undecided));

    private static (RepeatedGame Game, Variable X, Variable Y) Duopoly(
        double delta, double lower, double upper, Func<Expression, Expression, Expression> payoff)
    {
        var game = new RepeatedGame("duopoly", delta);
        var (a, b) = (game.Player("A"), game.Player("B"));
        var (x, y) = (a.Variable("x").Between(lower, upper), b.Variable("x").Between(lower, upper));
        a.Maximize(payoff(x, y));
        b.Maximize(payoff(y, x));
        return (game, x, y);
    }
}
