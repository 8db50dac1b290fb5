namespace CollusiveModels.Games;

/// <summary>
/// A region or an hour, in which price = <paramref name="Intercept"/> − <paramref name="Slope"/> × total sales.
/// </summary>
/// <param name="Name">Unique among the game's markets.</param>
/// <param name="Intercept">The price at which nothing is bought; positive.</param>
/// <param name="Slope">The fall in price for each unit sold; positive.</param>
public sealed record Market(string Name, double Intercept, double Slope);
