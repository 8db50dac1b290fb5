namespace CollusiveModels.Games;

/// <summary>
/// Problem (10): a game with its Nash threat point. Every method's plan is judged here, from its quantities alone.
/// </summary>
internal sealed record Bargain(GameData Game, Plan Nash)
{
    /// <summary>
    /// How far a plan may miss (7), as a share of the firm's deviation profit, or a capacity, as a share of itself.
    /// </summary>
    public const double Tolerance = 1e-8;

    /// <summary>A gain below this share of the profits at stake cannot be told from rounding.</summary>
    public const double NegligibleGain = 1e-10;

    /// <summary>
    /// What each firm must gain. A small firm is measured by what it would earn alone, not by its large rivals.
    /// </summary>
    public double[] LeastGains { get; } = [.. Enumerable.Range(0, Game.FirmCount).Select(f =>
    {
        var nobody = new double[Game.MarketCount];
        return NegligibleGain * Math.Min(Nash.Profits.Max(), BestResponse.To(Game, f, Game.Margins(f, nobody, nobody)).Profit);
    })];

    /// <summary>Whether the threat point is an equilibrium to within what counts as a gain. Every claim rests on that.</summary>
    public bool HasExactThreat =>
        Enumerable.Range(0, Game.FirmCount).All(f => Nash.DeviationProfits[f] - Nash.Profits[f] <= LeastGains[f]);

    /// <summary>π − π^N.</summary>
    public double Gain(Plan plan, int firm) => plan.Profits[firm] - Nash.Profits[firm];

    /// <summary>π − (1 − δ) π* − δ π^N, which (7) keeps from being negative.</summary>
    public double IncentiveSlack(Plan plan, int firm) =>
        plan.Profits[firm] - (1 - Game.Delta[firm]) * plan.DeviationProfits[firm] - Game.Delta[firm] * Nash.Profits[firm];

    /// <summary>Σ w ln(π − π^N), or −∞ when a firm gains nothing.</summary>
    public double LogObjective(Plan plan) =>
        Enumerable.Range(0, Game.FirmCount).Sum(f => Game.Weight[f] * Math.Log(Math.Max(0, Gain(plan, f))));

    /// <summary>Whether the plan is within all capacities, deters cheating and gives every firm more than at Nash.</summary>
    public bool Accepts(Plan plan) =>
        Enumerable.Range(0, Game.FirmCount).All(f => IsWithinCapacity(plan, f) && Gains(plan, f) && Deters(plan, f));

    public bool Gains(Plan plan, int firm) => Gain(plan, firm) > LeastGains[firm];

    /// <summary>The second limit keeps a plan a hair from Nash from passing on the tolerance alone.</summary>
    public bool Deters(Plan plan, int firm) =>
        IncentiveSlack(plan, firm) >= -Math.Min(Tolerance * plan.DeviationProfits[firm], 1e-5 * Math.Abs(Gain(plan, firm)));

    public bool IsWithinCapacity(Plan plan, int firm)
    {
        var own = plan.Sales[firm];
        for (var i = 0; i < own.Length; i++)
        {
            if (!(own[i] >= 0 && own[i] <= Game.Capacity[firm][i] * (1 + Tolerance))) return false;
        }

        return own.Sum() <= Game.TotalCapacity[firm] * (1 + Tolerance);
    }

    /// <summary>The plan at a solver's point, with its slight overshoot of bounds and total capacities removed.</summary>
    public Plan Project(double[][] quantities) => new(Game, Game.Project(quantities));
}
