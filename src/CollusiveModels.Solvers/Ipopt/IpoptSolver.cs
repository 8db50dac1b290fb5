using CollusiveModels.Printing;
using CollusiveModels.Solvers.Diagnostics;
using CollusiveModels.Solvers.Ipopt;

namespace CollusiveModels.Solvers;

/// <summary>
/// Ipopt 3.11 to 3.14 in this process, found when it is first used. Immutable. Solves on several threads take turns, because
/// Ipopt's usual linear solver has global state.
/// </summary>
/// <param name="options">The settings, or null for the defaults.</param>
public sealed class IpoptSolver(IpoptOptions? options = null) : Solver
{
    private static readonly Lock Turn = new();

    /// <summary>The settings.</summary>
    public IpoptOptions Options { get; } = options ?? new IpoptOptions();

    /// <summary>Whether Ipopt's library can be loaded. If not, a solve returns advice on installing it.</summary>
    public bool IsAvailable => IpoptLibrary.Find(Options.LibraryPath) is not null;

    /// <inheritdoc/>
    public override string Name => "Ipopt";

    /// <inheritdoc/>
    public override SolverFeatures Features => SolverFeatures.Nonlinear;

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context)
    {
        if (IpoptLibrary.Find(Options.LibraryPath) is not { } library)
            return new SolverOutcome(StopReason.SolverUnavailable, IpoptLibrary.Advice(Options.LibraryPath));

        // Ipopt cannot be given a model in which nothing moves; only its constraints are left to check.
        if (context.Lower.SequenceEqual(context.Upper)) return new InteriorPoint.RestartStrategy(model, context, new()).Solve();

        while (!Turn.TryEnter(TimeSpan.FromMilliseconds(20)))
            if (context.Interruption is { } reason) return Failures.Interrupted(reason);
        IpoptRun run;
        try
        {
            context.Log($"Ipopt {library.Version}");
            run = new IpoptRun(library, model, context, Settings(context));
        }
        finally
        {
            Turn.Exit();
        }

        var outcome = Explain(run, model, context) with { Iterations = run.Callbacks.Iterations };
        context.Log(outcome.Message);
        return outcome.Point is null ? outcome with { Point = run.Point, Duals = run.Duals } : outcome;
    }

    /// <summary>Quiet, and strict enough for the check of the result, unless the caller says otherwise.</summary>
    private Dictionary<string, string> Settings(SolveContext context)
    {
        var (feasibility, optimality) = (context.Options.FeasibilityTolerance, context.Options.OptimalityTolerance);
        var settings = new Dictionary<string, string>
        {
            ["print_level"] = "0",
            ["sb"] = "yes",
            ["constr_viol_tol"] = Numbers.Text(feasibility / 2),
            ["acceptable_constr_viol_tol"] = Numbers.Text(feasibility / 2),
            ["bound_relax_factor"] = Numbers.Text(feasibility * 1e-5),

            // A bound and its multiplier that vanish together are each the square root of their product.
            ["compl_inf_tol"] = Numbers.Text(optimality * optimality),
        };
        if (context.Options.IterationLimit is { } limit) settings["max_iter"] = Numbers.Text(limit);
        if (context.Options.WarmStart is not null && !context.DualStart.IsEmpty)
            (settings["warm_start_init_point"], settings["mu_init"]) = ("yes", "1e-4");
        foreach (var (name, value) in Options.Settings) settings[name] = value;
        return settings;
    }

    private SolverOutcome Explain(IpoptRun run, Model model, SolveContext context) => run.Status switch
    {
        IpoptStatus.Solved or IpoptStatus.FeasiblePoint =>
            new SolverOutcome(StopReason.Converged, "Ipopt found an optimal solution."),
        IpoptStatus.Acceptable => new SolverOutcome(StopReason.Converged, "Ipopt solved the model to its acceptable level."),
        IpoptStatus.Stopped => Failures.Interrupted(context.Interruption ?? StopReason.Cancelled),
        IpoptStatus.IterationLimit => Failures.Interrupted(StopReason.IterationLimit),
        IpoptStatus.CpuTimeLimit or IpoptStatus.WallTimeLimit => Failures.Interrupted(StopReason.TimeLimit),
        IpoptStatus.InvalidNumber => Failures.Undefined(model, run.Callbacks.UndefinedAt ?? run.Point),
        IpoptStatus.LocallyInfeasible =>
            Conflicting(model, context, run.Point) ?? Failures.LocallyInfeasible(model, run.Point, context),
        IpoptStatus.Diverging => Conflicting(model, context, context.Start.ToArray(), mustBeProved: true)
            ?? Failures.Unbounded(model, run.Point, context.Start.ToArray()),
        IpoptStatus.TinyStep or IpoptStatus.RestorationFailed or IpoptStatus.StepError =>
            Conflicting(model, context, run.Point, mustBeProved: true) ?? Failures.Stalled(model, run.Point, run.Duals, context),
        IpoptStatus.TooFewDegreesOfFreedom => Conflicting(model, context, run.Point, mustBeProved: true) ?? new SolverOutcome(
            StopReason.Unsupported, "Ipopt takes no model with more equations than free variables. Use the built-in solver."),
        IpoptStatus.InvalidOption => new SolverOutcome(
            StopReason.SolverFailed,
            "Ipopt could not use its options. Check that its build has the linear solver that you asked for."),
        _ => new SolverOutcome(
            StopReason.SolverFailed, $"Ipopt failed ({run.Status}). Set its option print_level to 5 to see why."),
    };

    private SolverOutcome? Conflicting(Model model, SolveContext context, double[] point, bool mustBeProved = false) =>
        Options.FindConflicts && Array.TrueForAll(point, double.IsFinite) && Conflict.Find(model, context, point) is var conflict
        && (conflict.IsProved || !mustBeProved)
            ? conflict.Outcome
            : null;
}
