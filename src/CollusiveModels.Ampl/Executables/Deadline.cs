namespace CollusiveModels.Ampl;

/// <summary>Turns a solve's cancellation and time limit into one token, for solvers that wait instead of iterating.</summary>
internal static class Deadline
{
    /// <summary>Beyond this a timer cannot be set, and a limit is as good as none.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(24);

    public static CancellationTokenSource Of(SolveContext context)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        if (context.Remaining is { } remaining && remaining < Longest) source.CancelAfter(remaining);
        return source;
    }

    public static SolverOutcome Reached(SolveContext context, string consequence) =>
        context.CancellationToken.IsCancellationRequested
            ? new SolverOutcome(StopReason.Cancelled, $"The solve was cancelled. {consequence}")
            : new SolverOutcome(StopReason.TimeLimit, $"The time limit was reached. {consequence}");
}
