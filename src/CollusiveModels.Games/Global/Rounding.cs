namespace CollusiveModels.Games;

/// <summary>What the bounds allow for floating-point error.</summary>
internal static class Rounding
{
    /// <summary>The share of the absolute size of its terms that is added to a computed bound: about 90 unit roundoffs.</summary>
    public const double Allowance = 1e-14;

    /// <summary>The allowance for a sum over this many markets.</summary>
    public static double OfSum(int markets) => Allowance + 1.2e-16 * markets;
}
