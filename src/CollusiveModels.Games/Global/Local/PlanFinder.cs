namespace CollusiveModels.Games;

/// <summary>Runs the local solver from the starts that the search comes by, and offers the results to the incumbent. Not thread-safe.</summary>
internal sealed class PlanFinder(ReducedGame game, Incumbent incumbent, CancellationToken token)
{
    /// <summary>The barrier level at which the solver forgets most of its start.</summary>
    private const double Roaming = 0.1;

    private readonly LocalSolver solver = new(game);

    /// <summary>Returns the incumbent's solution or, if no sustainable plan was found, where the first attempt ended.</summary>
    public LocalSolution FindFirst(double[]? start)
    {
        var first = Improve(game.Nash, Roaming);
        if (start is not null) Improve(start, 1e-4);
        if (incumbent.Solution is not { Converged: true }) Improve(game.Nash, 1e-3);
        return incumbent.Solution ?? first;
    }

    /// <inheritdoc cref="LocalSolver.Solve"/>
    public LocalSolution Improve(double[] start, double level)
    {
        var solution = solver.Solve(start, level, token);
        incumbent.Offer(solution);
        return solution;
    }
}
