using System.Globalization;

namespace CollusiveModels.Ampl;

/// <summary>
/// What is known of a solver by its name. One that is not known is offered everything, and its answer is checked.
/// </summary>
/// <param name="Features">What it takes. AMPL's library lets a solver ignore integrality, so that must be refused here.</param>
/// <param name="IterationOption">Its name for a limit on iterations.</param>
internal sealed record KnownSolver(SolverFeatures Features, string? IterationOption = null)
{
    private const SolverFeatures Nonlinear = SolverFeatures.Nonlinear;
    private const SolverFeatures Pairs = SolverFeatures.Nonlinear | SolverFeatures.Complementarity;
    private const SolverFeatures Discrete = SolverFeatures.Integers | SolverFeatures.SpecialOrderedSets;

    /// <summary>Whether it solves complementarity problems and ignores any objective.</summary>
    public bool IgnoresObjective { get; private init; }

    public static KnownSolver Named(string name) => name.ToLowerInvariant() switch
    {
        "ipopt" => new(Nonlinear, "max_iter"),
        "minos" or "snopt" => new(Nonlinear, "iterations"),
        "loqo" => new(Nonlinear, "iterlim"),
        "conopt" => new(Nonlinear, "maxiter"),
        "path" or "pathampl" => new(Pairs, "major_iteration_limit") { IgnoresObjective = true },
        "filtermpec" => new(Pairs, "maxiter"),
        "knitro" or "knitroampl" => new(Pairs | SolverFeatures.Integers, "maxit"),
        "baron" => new(Nonlinear | SolverFeatures.Integers),
        "bonmin" or "couenne" or "scip" or "scipampl" => new(Nonlinear | Discrete),
        "collusive" => new(Pairs | Discrete, "max_iter"),
        _ => new(Pairs | Discrete),
    };

    /// <summary>
    /// Why the solver cannot honour the model or the limits, beyond what <see cref="Features"/> says; null if it can.
    /// </summary>
    public SolverOutcome? Refusal(string name, Model model, SolveOptions options) =>
        model.AllVariables.Count == 0 ? Unsupported($"{name} needs a model with a variable.")
        : IgnoresObjective && model.HasObjective
            ? Unsupported($"{name} ignores objectives. Give it the model's KktSystem, or use a solver that optimises.")
        : options.IterationLimit is not null && IterationOption is null
            ? Unsupported($"{name}'s option for a limit on iterations is not known. Give that option in place of IterationLimit.")
        : null;

    /// <summary>For a job that is submitted without a <see cref="Solver"/> to refuse what the solver would ignore.</summary>
    public void RequireSuitable(string name, Model model)
    {
        var lacking = !Features.HasFlag(SolverFeatures.Integers) && model.HasIntegers ? "integer variables"
            : !Features.HasFlag(SolverFeatures.Complementarity) && model.Kind is ModelKind.Mcp or ModelKind.Mpec
            ? "complementarity"
            : !Features.HasFlag(SolverFeatures.SpecialOrderedSets) && SpecialOrderedSets.AreIn(model) ? "special ordered sets"
            : IgnoresObjective && model.HasObjective ? "objective" : null;
        if (lacking is not null)
            throw new ModelException($"{name} takes no {lacking}, as model \"{model.Name}\" needs. Choose another solver.");
    }

    /// <summary>The user's options, and the limit on iterations unless they set it themselves.</summary>
    public Dictionary<string, string> WithLimit(IReadOnlyDictionary<string, string> given, SolveOptions options)
    {
        var all = new Dictionary<string, string>(given);
        if (options.IterationLimit is { } limit) all.TryAdd(IterationOption!, limit.ToString(CultureInfo.InvariantCulture));
        return all;
    }

    private static SolverOutcome Unsupported(string message) => new(StopReason.Unsupported, message);
}
