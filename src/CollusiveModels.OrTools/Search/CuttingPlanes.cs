using CollusiveModels.OrTools.Convexity;
using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Search;

/// <summary>
/// Kelley's method on an extended formulation: solve the LP, add a tangent to each curve that its point violates, and
/// repeat. Each LP bounds the objective, and each of its points that meets the model is a candidate. Integrality is ignored.
/// </summary>
internal sealed class CuttingPlanes(Model model, Lowering lowering, OrToolsOptions options, SolveContext context) : IDisposable
{
    private const double CutTolerance = 1e-14, Settled = 1e-6;
    private const double BoxGrowth = 4, LargestBox = 1e15;
    private const int Patience = 25;

    private readonly LinearProgram program = lowering.Program;
    private readonly List<TangentPool> pools = lowering.Atoms.ConvertAll(atom => new TangentPool(atom, lowering.Program));
    private readonly Margins margins = new(model, lowering.Program);
    private Engine engine = Engine.Resolving(lowering.Program, context);
    private double box = 1;

    public int Rounds { get; private set; }

    /// <summary>The last answer of the LP that has a point.</summary>
    public Answer? Last { get; private set; }

    /// <summary>Works on the program as it now stands until the gap closes, and says why it stopped.</summary>
    public StopReason Run(Incumbent incumbent, double gap)
    {
        var reason = Iterate(incumbent, gap);
        margins.Clear();
        return reason;
    }

    public bool Cut(Answer answer)
    {
        var hasCut = false;
        foreach (var pool in pools) hasCut |= pool.Cut(answer.Values!, answer.Duals, CutTolerance);
        return hasCut;
    }

    public void KeepTangents(double[]? duals) => pools.ForEach(pool => pool.Keep(duals));

    public void Dispose() => engine.Dispose();

    private StopReason Iterate(Incumbent incumbent, double gap)
    {
        // A point that only just passes the model's tolerance could gain more than the gap by its violation.
        var tolerance = Math.Min(context.Options.FeasibilityTolerance, 2 * gap);
        var (idle, leastViolation, highest, mayCost) = (0, double.PositiveInfinity, double.NegativeInfinity, false);
        var leastGap = double.PositiveInfinity;
        while (idle <= Patience)
        {
            if (Rounds >= (context.Options.IterationLimit ?? options.MaxRounds)) return StopReason.IterationLimit;
            Rounds++;
            var answer = SolveRelaxation();
            if (answer.Reason == StopReason.Unbounded)
            {
                if (CutWithinBox(incumbent) is { } ending) return ending;
                continue;
            }
            var hasFailed = answer.Reason is StopReason.Infeasible or StopReason.SolverFailed;
            if (hasFailed && margins.Clear()) continue;
            if (hasFailed && incumbent.Point is not null) break;
            if (answer.Reason != StopReason.Converged) return answer.Reason;

            Last = answer;
            var violation = incumbent.Offer(answer, tolerance);
            var bound = margins.TrueBound(answer);
            incumbent.Bound = Math.Max(incumbent.Bound, bound);
            Log(incumbent, violation);
            if (incumbent.Gap <= gap) return StopReason.Converged;

            var rise = (bound - highest) / Math.Max(1, Math.Abs(bound));
            idle = violation < leastViolation / 2 || rise > gap || incumbent.Gap < 0.7 * leastGap ? 0 : idle + 1;
            if (idle == 0) leastGap = incumbent.Gap;
            (leastViolation, highest) = (Math.Min(violation, leastViolation), Math.Max(bound, highest));
            var hasCut = Cut(answer);
            mayCost |= !hasCut || idle >= Patience / 3;
            var hasMargin = rise <= Settled && margins.Adapt(answer, mayCost);
            if (!hasCut && !hasMargin) break;
        }
        if (Last is not null) incumbent.Offer(Last, context.Options.FeasibilityTolerance);
        return incumbent.Gap <= context.Options.OptimalityTolerance ? StopReason.Converged : StopReason.Stalled;
    }

    /// <summary>A basis of nearly parallel tangents can defeat a warm start, so a failure is tried again from scratch.</summary>
    private Answer SolveRelaxation()
    {
        var limit = 1000 + 20 * (program.Rows.Count + program.Columns.Count);
        var answer = engine.Solve(limit);
        if (answer.Reason is not (StopReason.SolverFailed or StopReason.IterationLimit or StopReason.Infeasible)) return answer;
        engine.Dispose();
        engine = Engine.Resolving(program, context);
        using var fresh = Engine.Simplex(program, context);
        return fresh.Solve();
    }

    /// <summary>
    /// Too few tangents leave the LP unbounded. A box, ever larger, gives points to cut at; no bound is taken from it.
    /// </summary>
    private StopReason? CutWithinBox(Incumbent incumbent)
    {
        box *= BoxGrowth;
        var answer = Diagnosis.SolveInBox(program, model.AllVariables.Count, box, context);
        if (answer.Reason is StopReason.Cancelled or StopReason.TimeLimit) return answer.Reason;
        if (answer.Values is not null)
        {
            Last = answer;
            incumbent.Offer(answer with { Duals = null }, context.Options.FeasibilityTolerance);
            Cut(answer with { Duals = null });
        }
        return box < LargestBox ? null : incumbent.Point is null ? StopReason.Stalled : StopReason.Unbounded;
    }

    private void Log(Incumbent incumbent, double violation)
    {
        if (!context.IsLogging) return;
        var (bound, best) = (model.Sign * incumbent.Bound, model.Sign * incumbent.Cost);
        context.Log(FormattableString.Invariant(
            $"{Rounds,5}  {bound,17:g11}  {best,17:g11}  {violation,9:0.0e+00}  {program.Rows.Count,7}"));
    }
}
