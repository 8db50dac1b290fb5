using CollusiveModels.Printing;
using CollusiveModels.Solvers;

namespace CollusiveModels.Games;

/// <summary>The one-shot equilibrium, from its MCP, checked against each player's best response.</summary>
internal static class NashEquilibrium
{
    private const int RandomStarts = 6;

    /// <summary>
    /// What a best response may gain, and what two equilibria's payoffs may differ by, as a share of the payoffs.
    /// </summary>
    private const double Tolerance = 1e-6;

    /// <summary>For any game.</summary>
    /// <exception cref="ModelException">None is found, or the paper's assumptions fail.</exception>
    public static Cartel Of(RepeatedGame game)
    {
        var stage = new Stage(game);
        var form = NashForm.Of(game);
        var start = game.Tabulate(variable => Math.Clamp(variable.Start, variable.Lower, variable.Upper));
        Cartel? found = null;
        string? failure = null;
        foreach (var from in Starts(game, start))
        {
            form.StartAt(from);
            var result = new NewtonSolver().Solve(form.Model);
            if (!result.IsSolved)
            {
                failure ??= result.Message;
                continue;
            }

            var candidate = new Cartel(stage, stage.Project(form.Read(result)));
            if (found is not null && AreClose(found.NashPayoffs, candidate.NashPayoffs)) continue;
            stage.CheckAssumptions(candidate.Nash);
            if (!IsEquilibrium(stage, candidate.Nash, Tolerance))
                failure ??= "A player gains by leaving the point that was found.";
            else if (found is null) found = candidate;
            else throw TwoEquilibria(found, candidate);
        }

        if (found is not null) return found;
        stage.CheckAssumptions(start);
        throw new ModelException(
            $"No Nash equilibrium of game \"{game.Name}\" was found. {failure} Check the bounds, and give start values near it.");
    }

    /// <summary>For a Cournot game, whose equilibrium is unique. Null if the solver does not reach it to rounding.</summary>
    public static double[][]? Of(CournotStage stage, Effort effort)
    {
        var form = NashForm.Of(stage.Game);
        var result = effort.SolveWith(new NewtonSolver(), form.Model);
        return result.IsSolved && stage.Project(form.Read(result)) is var plan && IsEquilibrium(stage, plan, 1e-12) ? plan : null;
    }

    /// <summary>
    /// The user's start, the two far corners, where games of coordination have their equilibria, and random points.
    /// </summary>
    private static IEnumerable<double[][]> Starts(RepeatedGame game, double[][] given)
    {
        yield return given;
        yield return game.Tabulate(x => double.IsFinite(x.Lower) ? x.Lower : Math.Min(x.Start, x.Upper));
        yield return game.Tabulate(x => double.IsFinite(x.Upper) ? x.Upper : Math.Max(x.Start, x.Lower));
        var random = new Random(1);
        for (var count = 0; count < RandomStarts; count++)
            yield return [.. game.Players.Select(player => Sampling.Around(player.Strategy, given[player.Index], random))];
    }

    private static bool IsEquilibrium(Stage stage, double[][] plan, double tolerance) =>
        AreClose(stage.Payoffs(plan), [.. stage.Players.Select(player => stage.Respond(player, plan).Payoff)], tolerance);

    private static bool AreClose(double[] first, double[] second, double tolerance = Tolerance) =>
        first.Zip(second, (a, b) => Math.Abs(a - b)).Max() <= tolerance * Math.Max(first.Max(Math.Abs), 1e-3);

    private static ModelException TwoEquilibria(Cartel first, Cartel second) => new(
        $"Game \"{first.Stage.Game.Name}\" has more than one Nash equilibrium, " +
        $"with payoffs ({string.Join(", ", first.NashPayoffs.Select(Numbers.Brief))}) " +
        $"and ({string.Join(", ", second.NashPayoffs.Select(Numbers.Brief))}), so the threat is ambiguous. " +
        "Narrow the bounds to leave one.");
}
