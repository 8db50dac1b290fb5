namespace CollusiveModels.Games;

/// <summary>Runs the local solver from the search's starts and offers the results to the incumbent. Not thread-safe.</summary>
internal sealed class PlanFinder(ReducedGame game, Incumbent incumbent, CancellationToken token)
{
    /// <summary>The barrier level at which the solver forgets most of its start.</summary>
    private const double Roaming = 0.1;

    private readonly Lazy<LocalSolver> solver = new(() => new LocalSolver(game));
    private int failures, skipped;

    /// <summary>Starts from Nash, and from the user's start if there is one.</summary>
    public void FindFirst(double[]? start)
    {
        Improve(game.Nash, Roaming);
        if (start is not null) Improve(start, 1e-3);
        if (incumbent.Solution is not { Converged: true }) Improve(game.Nash, 1e-3);
        if (incumbent.Solution is null) Improve(game.Nash, 1e-7);
    }

    /// <summary>Tries a start that a relaxation suggests, but ever fewer of them while they lead to nothing better.</summary>
    public void Explore(double[] start, double level, double[]? duals = null)
    {
        if (skipped++ < failures / 3) return;
        var before = incumbent.Value;
        Improve(start, level, duals);
        (failures, skipped) = (incumbent.Value > before ? 0 : failures + 1, 0);
    }

    /// <summary>Tries a start without fail.</summary>
    public void Improve(double[] start, double level, double[]? duals = null)
    {
        if (solver.Value.Solve(start, level, duals, token) is not { } solution) return;
        game.Twins.Sort(solution.Sales);
        incumbent.Offer(solution);
    }
}
