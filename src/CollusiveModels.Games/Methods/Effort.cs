using System.Diagnostics;
using CollusiveModels.Solvers;

namespace CollusiveModels.Games;

/// <summary>One solve of a game: its clock, its history, and the solver that its models go to.</summary>
internal sealed class Effort(CollusionOptions options, CancellationToken cancellationToken)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<CollusionStep> history = [];

    /// <summary>For work outside a solve, which has no limit.</summary>
    public static Effort Unlimited => new(new CollusionOptions { TimeLimit = TimeSpan.MaxValue }, CancellationToken.None);

    public CollusionOptions Options => options;

    public CancellationToken CancellationToken => cancellationToken;

    public IReadOnlyList<CollusionStep> History => history;

    public TimeSpan Elapsed => clock.Elapsed;

    public TimeSpan Remaining => TimeSpan.FromTicks(Math.Max(0, (options.TimeLimit - Elapsed).Ticks));

    public bool IsOver => cancellationToken.IsCancellationRequested || Remaining == TimeSpan.Zero;

    public void Record(CollusionStep step)
    {
        lock (history) history.Add(step);
        options.Progress?.Report(step);
    }

    /// <summary>Solves with a solver of our own choosing, for the steps that prepare a method.</summary>
    public Result SolveWith(Solver solver, Model model, Result? warmStart = null) =>
        solver.Solve(
            model, new SolveOptions { TimeLimit = Remaining, Logger = options.Logger, WarmStart = warmStart }, cancellationToken);

    /// <summary>Solves one of the method's own models with the user's solver.</summary>
    /// <exception cref="ModelException">That solver is missing, or cannot take the model.</exception>
    public Result Solve(Model model, Result? warmStart = null)
    {
        var solver = options.Solver ?? new BuiltinSolver();
        var hasPairs = model.Kind is ModelKind.Mcp or ModelKind.Mpec;
        var result = SolveWith(hasPairs
            && !solver.Features.HasFlag(SolverFeatures.Complementarity) ? new MpecSolver(solver) : solver, model, warmStart);
        return result.StopReason is StopReason.Unsupported or StopReason.SolverUnavailable
            ? throw new ModelException(
                $"The {options.Method.ToString().ToLowerInvariant()} method cannot run on {solver.Name}. {result.Message}")
            : result;
    }
}
