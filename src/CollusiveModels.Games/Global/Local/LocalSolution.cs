namespace CollusiveModels.Games;

/// <summary>Where the local solver stopped. The sales need not be sustainable unless it converged.</summary>
/// <param name="Sales">By cell.</param>
/// <param name="Multipliers">By row of the reduced game; all positive.</param>
/// <param name="Converged">Whether the KKT conditions hold to tolerance.</param>
internal sealed record LocalSolution(double[] Sales, double[] Multipliers, bool Converged);
