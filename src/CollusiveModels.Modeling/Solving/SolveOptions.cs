using CollusiveModels.Printing;
using Microsoft.Extensions.Logging;

namespace CollusiveModels;

/// <summary>Settings that every solver understands. Each value is checked when it is set. Immutable.</summary>
public sealed record SolveOptions
{
    /// <summary>The most time to spend; no limit by default.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value < TimeSpan.Zero
            ? throw new ModelException("TimeLimit is negative. Give 0 or more, or null for no limit.")
            : value;
    }

    /// <summary>The most iterations to take; the solver's own limit by default.</summary>
    public int? IterationLimit
    {
        get;
        init => field = value < 0
            ? throw new ModelException("IterationLimit is negative. Give 0 or more, or null for the default.")
            : value;
    }

    /// <summary>The largest violation, complementarity and integrality residuals of a feasible point; 1e-6 by default.</summary>
    public double FeasibilityTolerance { get; init => field = Positive(value, nameof(FeasibilityTolerance)); } = 1e-6;

    /// <summary>The largest stationarity residual of an optimal point; 1e-5 by default.</summary>
    public double OptimalityTolerance { get; init => field = Positive(value, nameof(OptimalityTolerance)); } = 1e-5;

    /// <summary>An earlier result of the same model, whose point and duals replace the model's start values.</summary>
    public Result? WarmStart { get; init; }

    /// <summary>Receives the iteration log, a line at a time, at the Information level. Silent by default.</summary>
    public ILogger? Logger { get; init; }

    private static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value)
            ? value
            : throw new ModelException($"{name} is {Numbers.Text(value)}. Give a positive number.");
}
