using CollusiveModels.Printing;

namespace CollusiveModels.Games;

/// <summary>One player's side of a plan.</summary>
/// <param name="Label">How messages name the player.</param>
/// <param name="Delta">δ.</param>
/// <param name="Weight">Its bargaining weight.</param>
/// <param name="Nash">π^N.</param>
/// <param name="Payoff">π.</param>
/// <param name="Deviation">π*.</param>
internal sealed record Stake(string Label, double Delta, double Weight, double Nash, double Payoff, double Deviation)
{
    public double Gain => Payoff - Nash;

    /// <summary>(7) holds when this is not negative.</summary>
    public double Slack => Payoff - (1 - Delta) * Deviation - Delta * Nash;

    public double Size => Math.Max(Math.Abs(Deviation), Math.Abs(Nash));

    /// <summary>Whether the plan is this player's best response, to the accuracy with which those are found.</summary>
    public bool IsContent => Deviation - Payoff <= 1e-10 * Size;

    /// <summary>
    /// (7), loosely enough for other solvers' output to pass. The gain limits the tolerance, so that no constant widens it.
    /// </summary>
    public bool IsDeterred => IsContent || Slack >= -Math.Min(1e-6 * Size, 1e-4 * Math.Abs(Gain));

    /// <summary>
    /// (7), so tightly that the miss is worth at most about 1e-6 of the log objective: its multiplier is near 1/(δ·gain).
    /// </summary>
    public bool IsStrictlyDeterred => Slack >= -Math.Min(0.1 * Bargain.Tolerance * Size, 1e-6 * Delta * Gain + 1e-14 * Size);
}

/// <summary>Whether a plan can be kept up by the threat of returning to the Nash equilibrium: condition (7). Immutable.</summary>
public sealed class Sustainability
{
    private readonly string? breach;

    /// <param name="stakes">Each player's payoffs.</param>
    /// <param name="breach">The bound or constraint that the plan breaks, if any.</param>
    internal Sustainability(Stake[] stakes, string? breach)
    {
        (Stakes, this.breach) = (stakes, breach);
        var cheat = Array.Find(stakes, stake => !stake.IsDeterred);
        Fault = breach ?? (cheat is null ? null : Complaint(cheat));
        var least = stakes.Max(stake => stake.IsContent ? 0
            : stake.Gain < 0 ? double.PositiveInfinity : (stake.Deviation - stake.Payoff) / (stake.Deviation - stake.Nash));
        LeastDelta = breach is null && least <= 1 ? least : null;
        var largest = stakes.Max(stake => Math.Abs(stake.Nash));
        LogObjective = Array.TrueForAll(stakes, stake => stake.Gain > Bargain.NegligibleGain * largest)
            ? stakes.Sum(stake => stake.Weight * Math.Log(stake.Gain)) : null;
    }

    /// <summary>
    /// Whether the plan meets every constraint, and no player gains by cheating, to 1e-6 of its payoff and 1e-4 of its gain.
    /// </summary>
    public bool IsSustainable => Fault is null;

    /// <summary>Why the plan is not sustainable, naming the player; null if it is.</summary>
    public string? Fault { get; }

    /// <summary>The least discount factor that, shared by all players, sustains the plan; null if none does.</summary>
    public double? LeastDelta { get; }

    /// <summary>Σ weight·ln(payoff − Nash payoff); null unless every player gains.</summary>
    public double? LogObjective { get; }

    /// <summary>π*: what each player would earn by its best response.</summary>
    public IReadOnlyList<double> DeviationPayoffs => [.. Stakes.Select(stake => stake.Deviation)];

    /// <summary>π − (1 − δ) π* − δ π^N for each player; negative where it would cheat.</summary>
    public IReadOnlyList<double> IncentiveSlacks => [.. Stakes.Select(stake => stake.Slack)];

    internal Stake[] Stakes { get; }

    /// <summary>
    /// The log objective if the plan may be reported, by a stricter test than <see cref="Bargain"/>'s; otherwise −∞.
    /// </summary>
    internal double Value =>
        breach is null && LogObjective is { } value && Array.TrueForAll(Stakes, stake => stake.IsStrictlyDeterred)
        ? value
        : double.NegativeInfinity;

    /// <summary>Why the plan cannot start a method; null if it can.</summary>
    internal string? StartFault =>
        Fault ?? (LogObjective is null ? $"{Stakes.MinBy(stake => stake.Gain)!.Label} earns no more than at Nash" : null);

    private static string Complaint(Stake stake) =>
        !double.IsFinite(stake.Slack) ? $"the payoff of {stake.Label} is undefined"
        : stake.Gain < 0 ? $"{stake.Label} earns {Numbers.Brief(-stake.Gain)} less than at Nash"
        : $"{stake.Label} would cheat: it earns {Numbers.Brief(stake.Payoff)}, " +
            $"and needs {Numbers.Brief(stake.Payoff - stake.Slack)} to be deterred";
}
