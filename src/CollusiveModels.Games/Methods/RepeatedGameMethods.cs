namespace CollusiveModels.Games;

/// <summary>
/// What can be derived from a <see cref="RepeatedGame"/>. Each method throws a <see cref="ModelException"/>, and returns no
/// number, where it finds that a payoff is not concave, a constraint not convex, or the Nash equilibrium not unique.
/// </summary>
public static class RepeatedGameMethods
{
    /// <summary>The one-shot Nash equilibrium, from the players' KKT conditions, checked by solving each best response.</summary>
    public static Profile Nash(this RepeatedGame game) => new(game, CartelOf(game).Nash);

    /// <summary>The profile in which one player has switched to its best response. Its payoff there is π*.</summary>
    public static Profile BestResponse(this RepeatedGame game, Player player, Profile profile)
    {
        ArgumentNullException.ThrowIfNull(player);
        var plan = PlanOf(game, profile);
        if (!game.Players.Contains(player))
            throw new ModelException($"Player {player} is not in game \"{game.Name}\". Use one of its Players.");
        var stage = new Stage(game);
        stage.CheckAssumptions(plan);
        plan[player.Index] = stage.Respond(player, plan).Strategy;
        return new Profile(game, plan);
    }

    /// <summary>Whether a profile is sustainable, and the least discount factor at which it is.</summary>
    public static Sustainability Check(this RepeatedGame game, Profile profile)
    {
        var (plan, cartel) = (PlanOf(game, profile), CartelOf(game));
        cartel.Stage.CheckAssumptions(plan);
        return cartel.Assess(plan);
    }

    /// <summary>
    /// A sustainable profile that gives every player more than at Nash, by (9) and a line search; null if none is found.
    /// </summary>
    public static Profile? ParetoImprovement(this RepeatedGame game) =>
        ParetoSearch.Find(CartelOf(game), Effort.Unlimited) is { } plan ? new Profile(game, plan) : null;

    /// <summary>Writes the game as a model.</summary>
    /// <param name="game">The game.</param>
    /// <param name="form">Which model.</param>
    /// <param name="start">A sustainable improvement on Nash, as [player][variable]; one is found by default.</param>
    public static Formulation Formulate(this RepeatedGame game, GameForm form, IReadOnlyList<IReadOnlyList<double>>? start = null)
    {
        ArgumentNullException.ThrowIfNull(game);
        game.CheckComplete();
        if (form == GameForm.Nash) return NashForm.Of(game);
        var (cartel, effort) = (CartelOf(game), Effort.Unlimited);
        var plan = FindStart(cartel, start, effort)
            ?? throw new ModelException(
                "This form needs a plan that helps every player, and none was found. Give one as the start.");
        return SingleSolve.Formulate(cartel, form, plan, effort);
    }

    /// <summary>Finds a locally optimal collusive plan, by the direct form (the default), the MPEC or system (13).</summary>
    public static GameSolution Solve(
        this RepeatedGame game, CollusionOptions? options = null, CancellationToken cancellationToken = default)
    {
        var effort = new Effort(options ?? new CollusionOptions(), cancellationToken);
        var form = effort.Options.Method switch
        {
            CollusionMethod.Ncp => GameForm.Ncp,
            CollusionMethod.Mpec => GameForm.Mpec,
            CollusionMethod.Lower => GameForm.Lower,
            CollusionMethod.Upper => GameForm.Upper,
            _ => GameForm.Direct,
        };
        var cartel = CartelOf(game);
        var nash = new Profile(game, cartel.Nash);
        if (FindStart(cartel, effort.Options.Start, effort) is not { } start)
        {
            return new(CollusionStatus.Undecided, "No sustainable plan that helps every player was found, and none is ruled out.",
                nash, null, null);
        }

        var answer = SingleSolve.Run(cartel, form, start, effort);
        if (answer.HasFailed) return new(answer.Status, answer.Explanation, nash, null, null);
        cartel.Stage.CheckAssumptions(answer.Plan);
        return new(answer.Status, answer.Explanation, nash, new Profile(game, answer.Plan), cartel.Assess(answer.Plan));
    }

    private static Cartel CartelOf(RepeatedGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return NashEquilibrium.Of(game);
    }

    private static double[][] PlanOf(RepeatedGame game, Profile profile)
    {
        ArgumentNullException.ThrowIfNull(game);
        ArgumentNullException.ThrowIfNull(profile);
        return profile.Game == game ? game.Evaluate(profile.Strategies).Values
            : throw new ModelException($"The profile belongs to game \"{profile.Game.Name}\". Use one of game \"{game.Name}\".");
    }

    private static double[][]? FindStart(Cartel cartel, IReadOnlyList<IReadOnlyList<double>>? given, Effort effort)
    {
        if (given is null) return ParetoSearch.Find(cartel, effort);
        var plan = cartel.Stage.Game.Evaluate(given).Values;
        return cartel.AcceptStart(plan, cartel.Assess(plan).StartFault);
    }
}
