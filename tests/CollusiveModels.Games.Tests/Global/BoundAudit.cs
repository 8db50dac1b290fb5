namespace CollusiveModels.Games.Tests.Global;

/// <summary>Checks the bounds against plans that the search is never told of.</summary>
internal static class BoundAudit
{
    public static Bargain BargainOf(CournotGame game) => new(game.Data, NashByMarket.Solve(game.Data));

    /// <summary>The best of local solves from random sales.</summary>
    public static Incumbent Multistart(Bargain bargain, ReducedGame game, int starts)
    {
        var (best, solver, random) = (new Incumbent(bargain, game, new GlobalSettings()), new LocalSolver(game), new Random(1));
        for (var start = 0; start < starts; start++)
        {
            var sales = Array.ConvertAll(game.Nash, nash => nash * (start == 0 ? 1 : 1.6 * random.NextDouble()));
            if (solver.Solve(sales, start == 0 ? 0.1 : 1e-3, null, default) is { } solution) best.Offer(solution);
        }

        return best;
    }

    /// <summary>
    /// Runs one tree with a cutoff just below the best plan of a multistart, so that it tightens and prunes as hard as it may,
    /// and
    /// returns its bound less that plan's value. A sound tree cannot make this negative. Null if there is no plan to check.
    /// </summary>
    public static double? Headroom(Bargain bargain, bool spatial, int nodes)
    {
        var game = new ReducedGame(bargain);
        if (new Obstacles(bargain, game, null).Evident() is not null) return null;
        var best = Multistart(bargain, game, 6);
        if (best.Solution is not { } solution) return null;

        // A little way towards Nash a plan is usually sustainable still; the gap then lifts the cutoff to where it is wanted.
        var poor = solution
            with
        { Sales = [.. solution.Sales.Zip(game.Nash, (collusive, nash) => 0.98 * collusive + 0.02 * nash)] };
        var probe = new Incumbent(bargain, game, new GlobalSettings { Gap = 1 });
        probe.Offer(poor);
        var gap = probe.Plan is null ? 0 : (best.Value - 2e-5 * game.Weight.Sum() - probe.Value) / (probe.Cutoff - probe.Value);
        var incumbent = new Incumbent(bargain, game, new GlobalSettings { Gap = gap });
        if (gap > 0) incumbent.Offer(poor);

        var finder = new PlanFinder(game, incumbent, new CancellationToken(canceled: true));
        ISearchTree tree = spatial
            ? new SearchTree<SpatialNode>(
                new SpatialNode(double.PositiveInfinity, new Box(game)), incumbent,
                () => new SpatialBounder(game, incumbent, finder, default))
            : new SearchTree<LagrangianNode>(
                LagrangianNode.Root(game, poor), incumbent, () => new LagrangianBounder(game, incumbent, finder, 1, default));
        for (var node = 0; node < nodes && tree.HasOpenNodes; node++) tree.Take()();
        return tree.Bound - best.Value;
    }
}
