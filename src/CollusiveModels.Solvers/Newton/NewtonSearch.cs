using CollusiveModels.Printing;

namespace CollusiveModels.Solvers.Newton;

/// <summary>One solve of a square model: finds a start, runs the restarts, and words the outcome.</summary>
internal sealed class NewtonSearch
{
    private readonly ModelSystem system;
    private readonly SearchMonitor monitor;
    private readonly Restarts restarts;
    private readonly SolveContext context;
    private readonly Random random = new(2);

    public NewtonSearch(ModelSystem system, NewtonOptions options, SolveContext context)
    {
        (this.system, this.context) = (system, context);
        monitor = new SearchMonitor(system, options, context);
        restarts = new Restarts(system, options, monitor);
    }

    /// <param name="describeUndefined">Names the operation that is undefined at a point of the model.</param>
    public SolverOutcome Run(Func<double[], string?> describeUndefined)
    {
        context.Log(FormattableString.Invariant(
            $"Semismooth Newton: {system.Size} variables, {system.Jacobian.Count} Jacobian entries"));
        if (StartPoint.Near(system, system.Start) is not { } start)
        {
            var point = system.Expand(system.Start);
            var cause = describeUndefined(point) ?? "a value overflows";
            return new SolverOutcome(StopReason.EvaluationError,
                $"The model is undefined at the start and wherever else it was tried: {cause}. " +
                "Give start values and bounds that keep it defined.")
            { Point = point };
        }
        system.Orient(start);
        restarts.Run(start);
        return Outcome();
    }

    /// <summary>Searches again from a random point around the last solution, to find another.</summary>
    public SolverOutcome RunElsewhere()
    {
        monitor.Forget();
        restarts.Run(StartPoint.Scatter(system, [.. monitor.Best], random));
        return Outcome();
    }

    private SolverOutcome Outcome()
    {
        var residual = Numbers.Brief(monitor.BestResidual);
        var shortfall = $"The best point has a residual of {residual} in {system.NameOf(monitor.WorstRow)}.";
        var (reason, message) = monitor.Interruption switch
        {
            _ when monitor.IsSolved => (StopReason.Converged, "Solution found."),
            _ when monitor.IsAcceptable => (StopReason.Converged, $"Solution found, to the acceptable residual {residual}."),
            StopReason.Cancelled => (StopReason.Cancelled, $"Cancelled. {shortfall}"),
            StopReason.TimeLimit => (StopReason.TimeLimit, $"The time limit was reached. {shortfall}"),
            { } limit => (limit, $"The iteration limit was reached. {shortfall}"),
            null => (StopReason.Stalled,
                $"No solution was found, and there may be none. {shortfall} Check that row, or try another start."),
        };
        context.Log(message);
        return new SolverOutcome(reason, message)
        {
            Point = system.Expand(monitor.Best),
            Iterations = monitor.Iterations,
            SuspectConstraints = reason == StopReason.Stalled ? [system.Row(monitor.WorstRow)] : [],
        };
    }
}
