using CollusiveModels.Printing;
using CollusiveModels.Solvers;

namespace CollusiveModels.Games;

/// <summary>A player's best response: its values, its payoff, and the dual of each of its constraints.</summary>
internal sealed record Response(double[] Strategy, double Payoff, double[] Duals);

/// <summary>One period of a game: payoffs and best responses at plans given as [player][variable].</summary>
internal class Stage
{
    /// <summary>
    /// How far a plan may break a player's constraint, relative to the constraint's value where that exceeds 1.
    /// </summary>
    private const double FeasibilityTolerance = 1e-7;

    /// <summary>A payoff of this size is solved to about twelve digits.</summary>
    private const double ComfortablePayoff = 1e3;

    private const double LargestPayoff = 1e9;

    private readonly PlayerProblem?[] problems;

    public Stage(RepeatedGame game)
    {
        game.CheckComplete();
        (Game, problems) = (game, new PlayerProblem?[game.Players.Count]);
    }

    public RepeatedGame Game { get; }

    public IReadOnlyList<Player> Players => Game.Players;

    /// <summary>Added to the log objective, so that a rescaled game reports values in its own units.</summary>
    public double ObjectiveOffset { get; protected init; }

    public virtual double[] Payoffs(double[][] plan) => [.. new Profile(Game, plan).Payoffs];

    public virtual Response Respond(Player player, double[][] plan)
    {
        var problem = ProblemOf(player);
        problem.Face(plan);
        var payoffs = Payoffs(plan);
        var size = payoffs.Max(Math.Abs);
        var magnifier = problem.Magnifier.Value = size > 0
            ? Math.Clamp(ComfortablePayoff / size, Math.Min(1, LargestPayoff / size), 1e12)
            : 1;
        var result = new InteriorPointSolver().Solve(problem.Model);
        if (!result.IsSolved)
        {
            throw new ModelException(
                $"Player {player} has no best response to this plan ({result.StopReason}): {result.Message} " +
                "The model needs a bounded, nonempty strategy set on which the payoff is smooth; check the player's bounds.");
        }

        // Standing still is a response too, and hides the solver's distance from its bounds.
        var payoff = Math.Max(
            result.Objective / magnifier, Breach(plan) is null ? payoffs[player.Index] : double.NegativeInfinity);
        return new Response(result.Point!, payoff, [.. (result.Duals ?? []).Select(dual => dual / magnifier)]);
    }

    /// <summary>Removes a solver's slight overshoot of the bounds.</summary>
    public virtual double[][] Project(double[][] plan) =>
        [.. Players.Select(
            player => player.Strategy.Zip(plan[player.Index], (x, value) => Math.Clamp(value, x.Lower, x.Upper)).ToArray())];

    /// <summary>Throws if the paper's assumptions visibly fail near a plan.</summary>
    public virtual void CheckAssumptions(double[][] plan)
    {
        foreach (var player in Players) ConcavityCheck.Run(ProblemOf(player), plan);
    }

    /// <summary>The first bound or constraint that a plan breaks, or null.</summary>
    public virtual string? Breach(double[][] plan)
    {
        var profile = new Profile(Game, plan);
        var limits = Game.Model.AllVariables.Select(x => (x.Name, Value: profile[x], x.Lower, x.Upper))
            .Concat(Game.Model.AllConstraints.Select(row => (row.Name, Value: profile[row.Body], row.Lower, row.Upper)));
        return limits
            .Where(limit => !(Math.Max(limit.Lower - limit.Value, limit.Value - limit.Upper)
                <= FeasibilityTolerance * Math.Max(1, Math.Abs(limit.Value))))
            .Select(limit => $"{limit.Name} is {Numbers.Brief(limit.Value)}, outside its limits").FirstOrDefault();
    }

    private PlayerProblem ProblemOf(Player player) => problems[player.Index] ??= new PlayerProblem(Game, player);
}
