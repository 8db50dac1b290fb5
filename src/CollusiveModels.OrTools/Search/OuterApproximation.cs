using CollusiveModels.OrTools.Convexity;
using CollusiveModels.OrTools.Linear;
using CollusiveModels.Printing;

namespace CollusiveModels.OrTools.Search;

/// <summary>
/// Solves a convex model. With integers it is Duran and Grossmann's method: a mixed-integer LP over the tangents gives a
/// bound and an assignment, and the continuous problem of that assignment gives a candidate and more tangents.
/// </summary>
internal sealed class OuterApproximation(
    Model model, Lowering lowering, OrToolsOptions options, SolveContext context) : IDisposable
{
    private const double RelaxationGap = 1e-4;

    private readonly LinearProgram program = lowering.Program;
    private readonly CuttingPlanes planes = new(model, lowering, options, context);
    private readonly Incumbent best = new(model, context);

    public SolverOutcome Run()
    {
        context.Log("Round              Bound               Best  Violation     Rows");
        var reason = model.HasIntegers ? SearchIntegers() : planes.Run(best, options.Gap);
        var last = planes.Last is null ? null : Incumbent.PointOf(model, planes.Last.Values!, rounds: false);
        var outcome = reason switch
        {
            StopReason.Converged => best.Describe(new(reason, $"Proved optimal to a gap of {Numbers.Brief(best.Gap)}.")),
            StopReason.Infeasible => Diagnosis.Infeasible(model, program, context),
            StopReason.Unbounded => Diagnosis.Unbounded(model, last),
            _ => best.Describe(Diagnosis.Stopped(reason) with { Point = last }),
        };
        return outcome with { Iterations = planes.Rounds };
    }

    public void Dispose() => planes.Dispose();

    private StopReason SearchIntegers()
    {
        var relaxed = new Incumbent(model, context);
        var reason = planes.Run(relaxed, RelaxationGap);
        if (reason == StopReason.Unbounded) return StopReason.Stalled;
        if (reason is not (StopReason.Converged or StopReason.Stalled)) return reason;
        planes.KeepTangents(null);

        HashSet<string> tried = [];
        while (true)
        {
            using var master = Engine.BranchAndBound(program, context, options.IntegerGap / 2);
            var answer = master.Solve();
            best.Bound = Math.Max(best.Bound, answer.Bound ?? relaxed.Bound);
            if (best.Gap <= options.IntegerGap) return StopReason.Converged;
            if (answer.Reason is StopReason.Infeasible or StopReason.Unbounded)
                return answer.Reason == StopReason.Infeasible && best.Point is null ? StopReason.Infeasible : StopReason.Stalled;
            if (answer.Reason != StopReason.Converged) return answer.Reason;

            // An assignment comes back only once the master's tolerances hide what gap is left.
            var point = Incumbent.PointOf(model, answer.Values!, rounds: true);
            if (!tried.Add(
                string.Join(' ', model.AllVariables.Where(v => v.IsInteger).Select(v => Numbers.Text(point[v.Index])))))
            {
                return best.Gap <= context.Options.OptimalityTolerance ? StopReason.Converged : StopReason.Stalled;
            }

            planes.Cut(answer);
            planes.KeepTangents(null);
            reason = SolveAssignment(point);
            if (reason is StopReason.Cancelled or StopReason.TimeLimit or StopReason.IterationLimit) return reason;
        }
    }

    private StopReason SolveAssignment(double[] point)
    {
        var integers = model.AllVariables.Where(variable => variable.IsInteger).ToArray();
        foreach (var variable in integers)
            program.Columns[variable.Index] = new Column(point[variable.Index], point[variable.Index]);
        var candidate = new Incumbent(model, context);
        var reason = planes.Run(candidate, Math.Min(options.Gap, options.IntegerGap));
        foreach (var variable in integers)
            program.Columns[variable.Index] = new Column(variable.Lower, variable.Upper, IsInteger: true);
        planes.KeepTangents(reason == StopReason.Converged ? planes.Last!.Duals : null);
        best.Offer(candidate);
        return reason;
    }
}
