namespace CollusiveModels.Solvers;

/// <summary>How an <see cref="MpecSolver"/> turns each pair 0 ≤ a ⟂ b ≥ 0 into something an NLP solver takes.</summary>
public enum MpecMethod
{
    /// <summary>Runs both sequences and keeps the better point, since they often reach different local optima.</summary>
    Both,

    /// <summary>Scholtes' relaxation: a·b ≤ t, with t falling to zero.</summary>
    Relaxation,

    /// <summary>Adds ρ·Σ a·b to the objective, with ρ rising until the pairs hold.</summary>
    Penalty,
}

/// <summary>Settings of the <see cref="MpecSolver"/>. Immutable; each is checked when it is set.</summary>
public sealed record MpecOptions
{
    /// <summary>The sequence to solve; both by default.</summary>
    public MpecMethod Method
    {
        get;
        init => field = Enum.IsDefined(value)
            ? value
            : throw new ModelException("The option Method must be Both, Relaxation or Penalty.");
    }

    /// <summary>The first t of the relaxation. Positive; 1 by default.</summary>
    public double FirstRelaxation { get; init => field = OptionCheck.Positive(value); } = 1;

    /// <summary>The first ρ of the penalty. Positive; 1 by default.</summary>
    public double FirstPenalty { get; init => field = OptionCheck.Positive(value); } = 1;

    /// <summary>What each round multiplies t, and divides ρ, by. Between 0 and 1; 0.1 by default.</summary>
    public double Tightening { get; init => field = OptionCheck.Fraction(value); } = 0.1;

    /// <summary>The most rounds of a sequence, and the most changes of active set after it. At least 1; 12 by default.</summary>
    public int MaxRounds { get; init => field = OptionCheck.AtLeast(1, value); } = 12;

    /// <summary>The iterations allowed to each NLP. At least 1; 500 by default.</summary>
    public int IterationsPerRound { get; init => field = OptionCheck.AtLeast(1, value); } = 500;

    /// <summary>
    /// A side of a pair that is below this counts as zero when the active set is chosen and stationarity is classed.
    /// Positive; 1e-4 by default, which is how near an interior point comes to a bound that has no multiplier.
    /// </summary>
    public double ActiveTolerance { get; init => field = OptionCheck.Positive(value); } = 1e-4;
}
