using CollusiveModels.Solvers.Diagnostics;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// One whole solve: a first attempt, and further ones from other points while the failure may be a local accident.
/// </summary>
internal sealed class RestartStrategy(Model model, SolveContext context, InteriorPointOptions options)
{
    /// <summary>Iterations allowed for one barrier problem in the first attempt, and added in each further one.</summary>
    private const int Patience = 150;

    /// <summary>A failed attempt that ends this close to its rows has made progress worth keeping.</summary>
    private const double NearlyFeasible = 1e-2;

    /// <summary>The relative size of a move that only breaks a symmetry, and of the first move to a new start.</summary>
    private const double SmallMove = 0.01, FirstFarMove = 0.25;

    /// <summary>A failed attempt that ends this many times further out than the start is no place to go on from.</summary>
    private const double FarAway = 1e10;

    /// <summary>The relative gain in the objective that tells a better optimum from the same one.</summary>
    private const double ClearGain = 1e-7;

    private readonly IterationLog log = new(context);
    private readonly double[] start = context.Start.ToArray();
    private Conflict? conflict;
    private int restarts, newStarts;

    public SolverOutcome Solve()
    {
        var isWarm = context.Options.WarmStart is not null || !context.DualStart.IsEmpty;
        var duals = !isWarm ? null : context.DualStart.IsEmpty
            ? new double[model.AllConstraints.Count]
            : context.DualStart.ToArray();
        var last = Try(start, options, duals);
        if (isWarm && !last.IsSolved && last.Ending != Ending.Interrupted) last = Try(start, options);

        var best = last;
        while (true)
        {
            if (conflict is null && options.FindConflicts && MayBeInfeasible(best))
                conflict = Conflict.Find(model, context, HasRunAway(best) ? start : best.Point);
            if (restarts++ == options.MaxRestarts || conflict is { IsProved: true } || !DeservesRestart(best)) break;
            last = Restart(last);
            if (Improves(last, best)) best = last;
            else if (best.IsSolved) break;
        }
        return Report(best) with { Iterations = log.Iterations };
    }

    private static bool MayBeInfeasible(Attempt attempt) =>
        !attempt.WasFeasible && attempt.Ending is Ending.Infeasible or Ending.Stalled or Ending.Crawling or Ending.Diverged;

    private bool HasRunAway(Attempt attempt) => Vectors.MaxNorm(attempt.Point) > FarAway * Math.Max(1, Vectors.MaxNorm(start));

    /// <summary>Rounding hides how far a runaway misses its rows, so a feasible point must have been seen as well.</summary>
    private bool IsUnbounded(Attempt attempt) =>
        attempt.Ending == Ending.Diverged
            && (attempt.WasFeasible || conflict?.FeasiblePoint is not null || !options.FindConflicts);

    private bool Improves(Attempt next, Attempt best)
    {
        if (best.IsSolved)
            return IsUnbounded(next) || (next.IsSolved && next.Cost < best.Cost - ClearGain * (1 + Math.Abs(best.Cost)));
        if (next.IsSolved || IsUnbounded(next)) return true;
        if (next.Ending == Ending.Interrupted) return best.Ending == Ending.Crawling || context.Interruption is not null;
        if (next.Ending == Ending.Undefined) return false;
        return best.WasFeasible ? next.WasFeasible && next.Cost < best.Cost : next.WasFeasible || best.Ending == Ending.Crawling;
    }

    private bool DeservesRestart(Attempt attempt) => log.Interruption is null
        && (attempt.MayBeSaddle || attempt.Ending is Ending.Infeasible or Ending.Stalled or Ending.Crawling
            || (attempt.Ending == Ending.Diverged && !IsUnbounded(attempt)));

    private Attempt Try(double[] guess, InteriorPointOptions settings, double[]? duals = null)
    {
        log.Patience = restarts < options.MaxRestarts || duals is not null ? Patience * (restarts + 1) : int.MaxValue;
        return Attempt.Run(model, context, settings, log, guess, duals);
    }

    /// <summary>
    /// Goes on from the last point with fresh scales and multipliers while that promises; else from a new start.
    /// </summary>
    private Attempt Restart(Attempt last)
    {
        if (last.IsSolved && Probe.Better(model, context, last.Point, ClearGain * (1 + Math.Abs(last.Cost))) is var (point, gain))
        {
            // A barrier larger than the gain would pull the run back to where it was.
            return Try(point, options with { InitialBarrier = Math.Min(options.InitialBarrier, SmallMove * gain) });
        }

        if (last.IsSolved) return Try(StartingPoint.Nudge(last.Point, context, SmallMove, restarts), options);
        if (last.Ending == Ending.Crawling && last.Violation <= NearlyFeasible) return Try(last.Point, options);
        if (restarts == 1 && conflict?.FeasiblePoint is { } feasible) return Try(feasible, options);
        if (restarts == 1 && !HasRunAway(last))
            return Try(StartingPoint.Nudge(last.Point, context, SmallMove, restarts), options);

        // Each new start lies further from the user's, and deeper inside the bounds.
        var count = Math.Min(++newStarts, 4);
        var settings = options with { BoundPush = 0.1 * count, InitialBarrier = Math.Pow(10, count) };
        return Try(StartingPoint.Nudge(start, context, FirstFarMove * count * count, restarts), settings);
    }

    private SolverOutcome Report(Attempt attempt)
    {
        var outcome = attempt.Ending switch
        {
            Ending.Optimal => new SolverOutcome(StopReason.Converged, "The first-order conditions hold to tolerance."),
            Ending.Acceptable =>
                new SolverOutcome(StopReason.Converged, "The first-order conditions hold to the acceptable tolerance."),
            Ending.Interrupted => Failures.Interrupted(log.Interruption!.Value),
            Ending.Undefined => Failures.Undefined(model, attempt.Point),
            _ when conflict?.Outcome is { } infeasible && !attempt.WasFeasible => infeasible,
            _ when IsUnbounded(attempt) => Failures.Unbounded(model, attempt.Point, start),
            Ending.Infeasible when !attempt.WasFeasible => Failures.LocallyInfeasible(model, attempt.Point, context),
            _ => Failures.Stalled(model, attempt.Point, attempt.Duals, context),
        };
        context.Log(outcome.Message);
        return outcome.Point is null ? outcome with { Point = attempt.Point, Duals = attempt.Duals } : outcome;
    }
}
