using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>Finds the best sustainable plan and proves how good it is. docs/proofs.md derives the bounds.</summary>
internal static class GlobalSearch
{
    /// <summary>Beyond this many cells a round of the spatial search takes too long to be of use.</summary>
    private const int LargestSpatialSearch = 60;

    /// <summary>With this many cells the two searches get equal time.</summary>
    private const double EvenSpatialSearch = 40;

    /// <summary>At the time limit or on cancellation it returns the best plan so far, with a valid bound.</summary>
    public static Finding Run(Bargain bargain, GlobalSettings settings, CancellationToken token)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token);
        if (settings.TimeLimit == TimeSpan.Zero) stop.Cancel();
        else if (settings.TimeLimit.TotalMilliseconds < int.MaxValue) stop.CancelAfter(settings.TimeLimit);

        var game = new ReducedGame(bargain);
        var obstacles = new Obstacles(bargain, game, settings.FirmNames);
        if (obstacles.Evident() is { } reason) return new Finding(CollusionStatus.NoCollusion, null, null, reason);

        var incumbent = new Incumbent(bargain, game, settings);
        new PlanFinder(game, incumbent, stop.Token).FindFirst(settings.Start is null ? null : game.Reduce(settings.Start));
        Search(game, incumbent, Math.Max(1, settings.MaxThreads), stop);
        var ending = token.IsCancellationRequested ? "The search was cancelled"
            : stop.IsCancellationRequested && !incumbent.IsSettled ? "The time limit was reached"
            : "The bounds can be made no tighter";
        incumbent.Tidy();
        return Conclude(game, incumbent, settings, obstacles, ending);
    }

    private static void Search(ReducedGame game, Incumbent incumbent, int threads, CancellationTokenSource stop)
    {
        PlanFinder Finder() => new(game, incumbent, stop.Token);

        // The root is bounded even when time is up: one pass over the markets gives a valid bound.
        var isSmall = game.Cells.Length <= LargestSpatialSearch;
        var lagrangian = new SearchTree<LagrangianNode>(
            LagrangianNode.Root(game, incumbent.Solution), incumbent,
            () => new LagrangianBounder(game, incumbent, Finder(), isSmall ? 1 : threads, stop.Token));
        lagrangian.Take()();
        if (incumbent.IsSettled) return;

        var scheduler = new Scheduler(incumbent, stop);
        if (isSmall)
        {
            var root = new SpatialNode(double.PositiveInfinity, new Box(game));
            scheduler.Add(
                new SearchTree<SpatialNode>(root, incumbent, () => new SpatialBounder(game, incumbent, Finder(), stop.Token)),
                Math.Pow(EvenSpatialSearch / game.Cells.Length, 2));
        }

        scheduler.Add(lagrangian, 1);
        scheduler.Run(threads);
    }

    private static Finding Conclude(
        ReducedGame game, Incumbent incumbent, GlobalSettings settings, Obstacles obstacles, string ending)
    {
        var largest = Math.Max(incumbent.Bound, incumbent.Value);
        double? bound = double.IsFinite(largest)
            ? largest + game.LogOffset + Rounding.Allowance * Math.Abs(game.LogOffset)
            : null;
        if (incumbent.Plan is not { } plan)
        {
            return incumbent.IsSettled
                ? new Finding(CollusionStatus.NoCollusion, null, null, obstacles.AfterProof())
                : new Finding(
                    CollusionStatus.Undecided, null, bound, $"{ending} before a sustainable plan was found or ruled out.");
        }

        var gap = bound - (incumbent.Value + game.LogOffset);
        if (gap <= settings.Gap)
        {
            var proof = Invariant($"Proved: no sustainable plan has a log objective higher by more than {gap:0.0e0}.");
            return new Finding(CollusionStatus.GloballyOptimal, plan, bound, proof);
        }

        var status = incumbent.Solution is { Converged: true } ? CollusionStatus.LocallyOptimal : CollusionStatus.Feasible;
        var doubt = gap is null ? "no bound is proved" : Invariant($"the best log objective may be higher by up to {gap:0.0e0}");
        return new Finding(status, plan, bound, $"{ending}; {doubt}.");
    }
}
