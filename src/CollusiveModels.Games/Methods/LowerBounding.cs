namespace CollusiveModels.Games;

/// <summary>
/// The procedure of section 5.2: solve the convex subproblem (23), move its centre to the solution, and repeat.
/// </summary>
internal static class LowerBounding
{
    /// <summary>The rise in the log objective at which the centre counts as a fixed point, and so a KKT point of (10).</summary>
    private const double SmallestRise = 1e-9;

    private const int MostIterations = 5000;

    public static LocalAnswer Run(Cartel cartel, double[][] start, Effort effort)
    {
        var form = new LowerForm(cartel, start);
        var (plan, value) = (start, cartel.Value(start));
        effort.Record(new CollusionStep(0, effort.Elapsed, value));
        Result? previous = null;
        for (var iteration = 1; iteration <= MostIterations; iteration++)
        {
            var result = effort.Solve(form.Formulation.Model, previous);
            if (!result.IsSolved && previous is not null && !effort.IsOver) result = effort.Solve(form.Formulation.Model);
            if (iteration == 1 && LocalAnswer.FromFailure(result, start) is { } crash) return crash;
            if (effort.IsOver)
            {
                return new(plan, false,
                    $"The lower bound was still rising when the time ran out, after {iteration - 1} iterations.");
            }
            if (result.Status < SolutionStatus.Feasible)
            {
                return new(plan, false,
                    $"{result.SolverName} did not solve subproblem {iteration} ({result.StopReason}): {result.Message}");
            }

            if (cartel.Mend(form.Formulation.Read(result), start) is not var (next, nextValue)
                || nextValue < value - LocalAnswer.MendingAllowance)
            {
                return new(plan, false, $"{result.SolverName} solved subproblem {iteration} too loosely to go on.");
            }

            // θ cannot fall in exact arithmetic, so a fall is the solver's tolerance, and the earlier plan stands.
            var rise = nextValue - value;
            if (rise > 0) (plan, value) = (next, nextValue);
            effort.Record(new CollusionStep(iteration, effort.Elapsed, value));
            if (rise < SmallestRise)
            {
                var isFixedPoint = result.IsSolved && Math.Abs(result.Objective - value) <= LocalAnswer.MendingAllowance;
                var caveat = isFixedPoint
                    ? "A better plan may exist elsewhere."
                    : "The solver's accuracy ended it, short of a KKT point.";
                return new(plan, isFixedPoint, $"The lower bound settled after {iteration} iterations. {caveat}");
            }

            form.CentreAt(plan);
            previous = result;
        }

        return new(plan, false, $"The lower bound was still rising after {MostIterations} iterations.");
    }
}
