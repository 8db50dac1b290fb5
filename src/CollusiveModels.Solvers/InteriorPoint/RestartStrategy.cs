using CollusiveModels.Solvers.Diagnostics;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>One whole solve: a first attempt, and further ones from other points while the failure may be a local accident.</summary>
internal sealed class RestartStrategy(Model model, SolveContext context, InteriorPointOptions options)
{
    private readonly IterationLog _log = new(context);
    private readonly double[] _start = context.Start.ToArray();

    public SolverOutcome Solve()
    {
        var isWarm = context.Options.WarmStart is not null || !context.DualStart.IsEmpty;
        var attempt = Try(_start, options, isWarm);
        if (isWarm && !attempt.IsSolved && attempt.Ending != Ending.Interrupted) attempt = Try(_start, options);

        Conflict? conflict = null;
        for (var restart = 1; ; restart++)
        {
            if (conflict is null && options.FindConflicts && MayBeInfeasible(attempt))
                conflict = Conflict.Find(model, context, attempt.Ending == Ending.Diverged ? _start : attempt.Point);
            if (restart > options.Restarts || conflict is { IsProved: true } || !DeservesRestart(attempt)) break;

            var next = Restart(attempt, restart, conflict?.FeasiblePoint);
            if (Improves(next, attempt)) attempt = next;
            else if (attempt.IsSolved) break;
        }
        return Report(attempt, conflict) with { Iterations = _log.Iterations };
    }

    private static bool MayBeInfeasible(Attempt attempt) =>
        attempt.Ending is Ending.Infeasible or Ending.Stalled or Ending.Diverged && !attempt.WasFeasible;

    private static bool Improves(Attempt next, Attempt best) => best.IsSolved
        ? next.Ending == Ending.Diverged && next.WasFeasible || (next.IsSolved && next.Cost < best.Cost - 1e-7 * (1 + Math.Abs(best.Cost)))
        : next.IsSolved || next.Ending == Ending.Interrupted || (next.WasFeasible && !best.WasFeasible);

    private bool DeservesRestart(Attempt attempt) => _log.Interruption is null
        && (attempt.MayBeSaddle || attempt.Ending is Ending.Infeasible or Ending.Stalled
            || (attempt.Ending == Ending.Diverged && !attempt.WasFeasible));

    private Attempt Try(double[] guess, InteriorPointOptions settings, bool isWarm = false) =>
        Attempt.Run(model, context, settings, _log, guess, isWarm);

    /// <summary>First goes on from near the last point with fresh scales and multipliers; then from ever further from the start.</summary>
    private Attempt Restart(Attempt last, int restart, double[]? feasible)
    {
        if (last.IsSolved) return Try(StartingPoint.Nudge(last.Point, context, 0.01, restart), options);
        if (restart == 1 && last.Ending != Ending.Diverged)
            return Try(feasible ?? StartingPoint.Nudge(last.Point, context, 0.01, restart), options with { BoundRelaxation = 0 });
        var settings = options with { BoundPush = Math.Min(0.5, 0.1 * restart), InitialBarrier = Math.Pow(10, Math.Min(restart - 1, 3)) };
        return Try(StartingPoint.Nudge(_start, context, 0.25 * (restart - 1) * (restart - 1), restart), settings);
    }

    private SolverOutcome Report(Attempt attempt, Conflict? conflict)
    {
        var outcome = attempt.Ending switch
        {
            Ending.Optimal => new SolverOutcome(StopReason.Converged, "The first-order conditions hold to tolerance."),
            Ending.Acceptable => new SolverOutcome(StopReason.Converged, "The first-order conditions hold to the acceptable tolerance."),
            Ending.Interrupted => Failures.Interrupted(_log.Interruption!.Value),
            Ending.Undefined => Failures.Undefined(model, attempt.Point),
            _ when conflict?.Outcome is { } infeasible && !attempt.WasFeasible => infeasible,
            Ending.Diverged => Failures.Unbounded(model, attempt.Point, _start),
            Ending.Infeasible when !attempt.WasFeasible => Failures.LocallyInfeasible(model, attempt.Point, context),
            _ => Failures.Stalled(model, attempt.Point, attempt.Duals, context),
        };
        context.Log(outcome.Message);
        return outcome.Point is null ? outcome with { Point = attempt.Point, Duals = attempt.Duals } : outcome;
    }
}
