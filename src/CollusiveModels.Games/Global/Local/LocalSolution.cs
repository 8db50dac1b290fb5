namespace CollusiveModels.Games;

/// <summary>A sustainable plan that the local solver reached.</summary>
/// <param name="Sales">By cell.</param>
/// <param name="Multipliers">By row of the reduced game; all positive.</param>
/// <param name="Converged">Whether the KKT conditions hold to tolerance.</param>
internal sealed record LocalSolution(double[] Sales, double[] Multipliers, bool Converged);
