namespace CollusiveModels.Solvers;

/// <summary>Lets one solver hand its model to another.</summary>
internal static class Delegation
{
    /// <summary>Runs a solver in the time, and the iterations, that the caller has left.</summary>
    public static SolverOutcome RunWithin(this Solver solver, Model model, SolveContext context, int iterationsSpent = 0)
    {
        var options = context.Options with
        {
            TimeLimit = context.Remaining,
            IterationLimit = context.Options.IterationLimit is { } limit ? Math.Max(0, limit - iterationsSpent) : null,
        };
        var outcome = solver.Solve(model, options, context.CancellationToken).Outcome;
        return outcome with { Iterations = iterationsSpent + outcome.Iterations };
    }
}
