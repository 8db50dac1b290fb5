namespace CollusiveModels.Games;

/// <summary>
/// The discount factor above which the incentive constraints stop binding: the least one, common to all firms, that sustains
/// the plan which perfectly patient firms would choose. Where several such plans tie, it is that of the one found. Immutable.
/// </summary>
public sealed record CriticalDelta
{
    internal CriticalDelta(double value, int firm, bool isProved) => (Value, Firm, IsProved) = (value, firm, isProved);

    /// <summary>The discount factor.</summary>
    public double Value { get; }

    /// <summary>The position of the firm that needs the most patience.</summary>
    public int Firm { get; }

    /// <summary>Whether the plan was proved globally optimal at δ = 1. If not, a better cartel may need another factor.</summary>
    public bool IsProved { get; }

    /// <summary>(7) solved for δ.</summary>
    internal static double Sustaining(Plan plan, Plan nash, int firm) =>
        Math.Max(0, plan.DeviationProfits[firm] - plan.Profits[firm]) / (plan.DeviationProfits[firm] - nash.Profits[firm]);
}
