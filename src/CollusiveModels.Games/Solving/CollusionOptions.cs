using CollusiveModels.Printing;
using Microsoft.Extensions.Logging;

namespace CollusiveModels.Games;

/// <summary>How to solve a collusion problem. Each value is checked when it is set. Immutable.</summary>
public sealed record CollusionOptions
{
    /// <summary>The method; by default the global search for a Cournot game, and the direct form for any other.</summary>
    public CollusionMethod Method
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ModelException($"{value} is no method. Give a member of CollusionMethod.");
    }

    /// <summary>The solver for the method's models; the built-in ones by default. The global search takes none.</summary>
    public Solver? Solver { get; init; }

    /// <summary>The difference in the log objective within which a plan counts as globally optimal; 1e-4 by default.</summary>
    public double Gap
    {
        get;
        init => field = value > 0 && double.IsFinite(value)
            ? value
            : throw new ModelException($"The gap is {Numbers.Text(value)}. Give a positive number.");
    } = 1e-4;

    /// <summary>When to return the best plan so far; 30 seconds by default.</summary>
    public TimeSpan TimeLimit
    {
        get;
        init => field = value >= TimeSpan.Zero ? value : throw new ModelException("The time limit is negative. Give 0 or more.");
    } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// A plan to start from, as [firm][market] or [player][variable]. The global search takes it as a hint; for the other
    /// methods it must be sustainable and give everyone more than at Nash.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Start { get; init; }

    /// <summary>The most threads that the global search may use; all cores by default.</summary>
    public int MaxThreads
    {
        get;
        init => field = value >= 1 ? value : throw new ModelException($"MaxThreads is {value}. Give 1 or more.");
    } = Environment.ProcessorCount;

    /// <summary>Told of each step as it is made, perhaps from another thread.</summary>
    public IProgress<CollusionStep>? Progress { get; init; }

    /// <summary>Receives the solvers' logs. Silent by default.</summary>
    public ILogger? Logger { get; init; }
}
