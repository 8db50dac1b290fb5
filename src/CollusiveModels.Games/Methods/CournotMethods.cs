namespace CollusiveModels.Games;

/// <summary>What can be asked of a <see cref="CournotGame"/>.</summary>
public static class CournotMethods
{
    /// <summary>Finds the collusive solution; by default, with a proof that it is the best.</summary>
    /// <remarks>At the time limit, or when cancelled, it returns the best plan so far with an honest status.</remarks>
    /// <exception cref="ModelException">The start is refused, or the solver cannot take the method.</exception>
    public static CollusionResult Solve(
        this CournotGame game, CollusionOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        return CournotSolve.Run(game, new Effort(options ?? new CollusionOptions(), cancellationToken));
    }

    /// <summary>The one-shot Nash equilibrium, which is unique.</summary>
    public static Plan Nash(this CournotGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return NashByMarket.Solve(game.Data);
    }

    /// <summary>Whether a plan is sustainable, and the least discount factor at which it is.</summary>
    public static Sustainability Check(this CournotGame game, Plan plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var (nash, own) = (game.Nash(), game.Evaluate(plan.Quantities));
        return new Sustainability(
            [.. game.Firms.Select((firm, f) =>
                new Stake(game.FirmLabel(f), game.Data.Delta[f], firm.Weight, nash.Profits[f],
                    own.Profits[f], own.DeviationProfits[f]))],
            CapacityBreach.Find(game, own.Sales, tolerance: 1e-6));
    }

    /// <summary>The same game in the DSL, with a player for each firm and a variable for each market.</summary>
    public static RepeatedGame ToRepeatedGame(this CournotGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return CournotStage.Declare(game, Units.Own);
    }

    /// <summary>Writes the game as a model. Its objective and its strategies are in the game's own units.</summary>
    /// <param name="game">The game.</param>
    /// <param name="form">Which model.</param>
    /// <param name="start">A sustainable improvement on Nash, as [firm][market]; one is found by default.</param>
    /// <exception cref="ModelException">The start is refused, or the form needs one and the game has none.</exception>
    public static Formulation Formulate(this CournotGame game, GameForm form, IReadOnlyList<IReadOnlyList<double>>? start = null)
    {
        ArgumentNullException.ThrowIfNull(game);
        var units = Units.Typical(game.Data) is { AreModerate: false } typical ? typical : Units.Own;
        if (form == GameForm.Nash) return InOwnUnits(game, NashForm.Of(CournotStage.Declare(game, units)), units);

        var effort = new Effort(new CollusionOptions { TimeLimit = TimeSpan.FromMinutes(10) }, CancellationToken.None);
        var cartel = CournotSolve.CartelOf(game, units, effort);
        var (found, verdict) = CournotSolve.FindStart(cartel, start is null ? null : game.Evaluate(start).Sales, effort);
        return found is null
            ? throw new ModelException(
                $"This form needs a plan that helps every firm, and the game has none that is known. {verdict!.Explanation}")
            : InOwnUnits(game, SingleSolve.Formulate(cartel, form, found, effort), units);
    }

    /// <summary>Adds, to a rescaled form, variables that carry the quantities in the game's own units.</summary>
    private static Formulation InOwnUnits(CournotGame game, Formulation scaled, Units units)
    {
        if (units == Units.Own) return scaled;
        var model = scaled.Model;
        var q = model.Variables("q", game.Firms.Select(firm => firm.Name), game.Markets.Select(market => market.Name));
        foreach (var (own, inner) in q.Zip(scaled.Choices.SelectMany(firm => firm)))
            model.AddRow(new Naming(own.Name + ".units"), 0, own.StartAt(inner.Start * units.Quantity) / units.Quantity == inner);
        return new Formulation(model, [.. q.Chunk(game.Markets.Count)]);
    }
}
