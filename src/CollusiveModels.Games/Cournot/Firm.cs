namespace CollusiveModels.Games;

/// <summary>A producer. Selling q in a market costs it <see cref="Cost"/>·q + <see cref="QuadraticCost"/>·q².</summary>
/// <param name="Name">Unique among the game's firms.</param>
/// <param name="Cost">The cost of a unit.</param>
public sealed record Firm(string Name, PerMarket Cost)
{
    /// <summary>The coefficient of q² in the cost; not negative, 0 by default.</summary>
    public PerMarket QuadraticCost { get; init; } = 0;

    /// <summary>The most the firm can sell in a market; infinite by default. 0 keeps it out of that market.</summary>
    public PerMarket Capacity { get; init; } = double.PositiveInfinity;

    /// <summary>The most the firm can sell in all markets together; infinite by default.</summary>
    public double TotalCapacity { get; init; } = double.PositiveInfinity;

    /// <summary>The firm's own discount factor in [0, 1], or null for the game's.</summary>
    public double? Delta { get; init; }

    /// <summary>The firm's bargaining weight; positive, 1 by default.</summary>
    public double Weight { get; init; } = 1;
}
