namespace CollusiveModels.Games;

/// <summary>
/// The answer to the collusion problem of a <see cref="RepeatedGame"/>, rechecked against the players' best responses.
/// </summary>
public sealed class GameSolution
{
    internal GameSolution(CollusionStatus status, string explanation, Profile nash, Profile? collusive, Sustainability? check) =>
        (Status, Explanation, Nash, Collusive, Check) = (status, explanation, nash, collusive, check);

    /// <summary>What is known about the answer. For such games it is at best locally optimal.</summary>
    public CollusionStatus Status { get; }

    /// <summary>Why the status is what it is.</summary>
    public string Explanation { get; }

    /// <summary>The one-shot Nash equilibrium, to which cheating reverts.</summary>
    public Profile Nash { get; }

    /// <summary>The best sustainable plan found; null when there is none.</summary>
    public Profile? Collusive { get; }

    /// <summary>The deviation payoffs and incentive slacks at <see cref="Collusive"/>.</summary>
    public Sustainability? Check { get; }

    /// <summary>Σ weight·ln(payoff − Nash payoff) at <see cref="Collusive"/>.</summary>
    public double? LogObjective => Check?.LogObjective;
}
