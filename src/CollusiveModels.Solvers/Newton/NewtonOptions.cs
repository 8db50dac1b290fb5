namespace CollusiveModels.Solvers;

/// <summary>Settings of the <see cref="NewtonSolver"/>. Immutable; each is checked when it is set.</summary>
public sealed record NewtonOptions
{
    /// <summary>
    /// The largest natural residual |mid(x − upper, F, x − lower)| of a solution, in the model's units. A row whose terms
    /// are so large that rounding alone exceeds it is allowed that rounding. Positive; 1e-10 by default.
    /// </summary>
    public double Tolerance { get; init => field = OptionCheck.Positive(value); } = 1e-10;

    /// <summary>
    /// The residual that is still accepted once the steps can reduce it no further. Positive; 1e-7 by default.
    /// </summary>
    public double AcceptableTolerance { get; init => field = OptionCheck.Positive(value); } = 1e-7;

    /// <summary>How many past merit values a step may improve on; 1 makes the search monotone. 6 by default.</summary>
    public int Memory { get; init => field = OptionCheck.AtLeast(1, value); } = 6;

    /// <summary>How many iterations without progress end an attempt. At least 1; 12 by default.</summary>
    public int Patience { get; init => field = OptionCheck.AtLeast(1, value); } = 12;

    /// <summary>How often the search may begin again, with another method or start. At least 0; 20 by default.</summary>
    public int MaxRestarts { get; init => field = OptionCheck.AtLeast(0, value); } = 20;
}
