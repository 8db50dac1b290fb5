using CollusiveModels.Printing;

namespace CollusiveModels.OrTools;

/// <summary>Settings of the <see cref="OrToolsSolver"/>. Immutable; each is checked when it is set.</summary>
public sealed record OrToolsOptions
{
    /// <summary>
    /// The gap between objective and bound at which a continuous convex model is solved, relative to the objective where
    /// that exceeds 1. Between 0 and 1; 1e-9 by default.
    /// </summary>
    public double Gap { get; init => field = Fraction(value, nameof(Gap)); } = 1e-9;

    /// <summary>The same for a model with integers. Between 0 and 1; 1e-7 by default.</summary>
    public double IntegerGap { get; init => field = Fraction(value, nameof(IntegerGap)); } = 1e-7;

    /// <summary>
    /// The most rounds of tangents, unless <see cref="SolveOptions.IterationLimit"/> is set. At least 1; 5000 by default.
    /// </summary>
    public int MaxRounds
    {
        get;
        init => field = value >= 1
            ? value
            : throw new ModelException($"The option MaxRounds is {Numbers.Text(value)}; it must be at least 1.");
    } = 5000;

    private static double Fraction(double value, string name) => value is >= 0 and < 1
        ? value
        : throw new ModelException($"The option {name} is {Numbers.Text(value)}; it must be at least 0 and below 1.");
}
