using CollusiveModels.Solvers.Diagnostics;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>One whole solve: a first attempt, and further ones from other points while the failure may be a local accident.</summary>
internal sealed class RestartStrategy(Model model, SolveContext context, InteriorPointOptions options)
{
    /// <summary>Iterations allowed for one barrier problem in the first attempt, and added in each further one.</summary>
    private const int Patience = 150;

    /// <summary>A failed attempt that ends this close to its rows has made progress worth keeping.</summary>
    private const double NearlyFeasible = 1e-2;

    /// <summary>The relative size of a move that only breaks a symmetry, and of the first move to a new start.</summary>
    private const double SmallMove = 0.01, FirstFarMove = 0.25;

    /// <summary>The relative gain in the objective that tells a better optimum from the same one.</summary>
    private const double ClearGain = 1e-7;

    private readonly IterationLog _log = new(context);
    private readonly double[] _start = context.Start.ToArray();
    private Conflict? _conflict;
    private int _restarts, _newStarts;

    public SolverOutcome Solve()
    {
        var isWarm = context.Options.WarmStart is not null || !context.DualStart.IsEmpty;
        var duals = !isWarm ? null : context.DualStart.IsEmpty ? new double[model.AllConstraints.Count] : context.DualStart.ToArray();
        var last = Try(_start, options, duals);
        if (isWarm && !last.IsSolved && last.Ending != Ending.Interrupted) last = Try(_start, options);

        var best = last;
        while (true)
        {
            if (_conflict is null && options.FindConflicts && MayBeInfeasible(best))
                _conflict = Conflict.Find(model, context, best.Ending == Ending.Diverged ? _start : best.Point);
            if (_restarts++ == options.Restarts || _conflict is { IsProved: true } || !DeservesRestart(best)) break;
            last = Restart(last);
            if (Improves(last, best)) best = last;
            else if (best.IsSolved) break;
        }
        return Report(best, _conflict) with { Iterations = _log.Iterations };
    }

    private static bool MayBeInfeasible(Attempt attempt) =>
        attempt.Ending is Ending.Infeasible or Ending.Stalled or Ending.Diverged && !attempt.WasFeasible;

    private static bool Improves(Attempt next, Attempt best)
    {
        var isUnbounded = next.Ending == Ending.Diverged && next.WasFeasible;
        if (best.IsSolved) return isUnbounded || (next.IsSolved && next.Cost < best.Cost - ClearGain * (1 + Math.Abs(best.Cost)));
        if (next.IsSolved || isUnbounded || next.Ending == Ending.Interrupted) return true;
        if (next.Ending == Ending.Undefined) return false;
        return best.WasFeasible ? next.WasFeasible && next.Cost < best.Cost : next.WasFeasible || best.Ending == Ending.Crawling;
    }

    private bool DeservesRestart(Attempt attempt) => _log.Interruption is null
        && (attempt.MayBeSaddle || attempt.Ending is Ending.Infeasible or Ending.Stalled or Ending.Crawling
            || (attempt.Ending == Ending.Diverged && !attempt.WasFeasible));

    private Attempt Try(double[] guess, InteriorPointOptions settings, double[]? duals = null)
    {
        _log.Patience = _restarts < options.Restarts || duals is not null ? Patience * (_restarts + 1) : int.MaxValue;
        return Attempt.Run(model, context, settings, _log, guess, duals);
    }

    /// <summary>Goes on from the last point with fresh scales and multipliers while that promises; else from a new start.</summary>
    private Attempt Restart(Attempt last)
    {
        if (last.IsSolved) return Try(StartingPoint.Nudge(last.Point, context, SmallMove, _restarts), options);
        if (last.Ending == Ending.Crawling && (_restarts == 1 || last.Violation <= NearlyFeasible)) return Try(last.Point, options);
        if (_restarts == 1 && last.Ending != Ending.Diverged)
        {
            var guess = _conflict?.FeasiblePoint ?? StartingPoint.Nudge(last.Point, context, SmallMove, _restarts);
            return Try(guess, options with { BoundRelaxation = 0 });
        }

        // Each new start lies further from the user's, and deeper inside the bounds.
        var count = Math.Min(++_newStarts, 4);
        var settings = options with { BoundPush = 0.1 * count, InitialBarrier = Math.Pow(10, count) };
        return Try(StartingPoint.Nudge(_start, context, FirstFarMove * count * count, _restarts), settings);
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
