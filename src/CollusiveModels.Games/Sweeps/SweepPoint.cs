namespace CollusiveModels.Games;

/// <summary>One discount factor of a sweep, solved or failed. Immutable.</summary>
public sealed class SweepPoint
{
    internal SweepPoint(MarketAnalysis analysis, string? error = null) =>
        (Delta, Analysis, Error) = (analysis.Result.Game.Delta, analysis, error);

    internal SweepPoint(double delta, string error) => (Delta, Error) = (delta, error);

    /// <summary>The discount factor.</summary>
    public double Delta { get; }

    /// <summary>The solution and its analysis; null when the point failed.</summary>
    public MarketAnalysis? Analysis { get; }

    /// <summary>Why the point failed, or why its solution could not be stored; null when all went well.</summary>
    public string? Error { get; }

    /// <summary>This run's answer, when the stored one was better and is reported in its place.</summary>
    internal CollusionResult? Discarded { get; init; }

    /// <summary>Ranks answers for one discount factor: proofs first and by their gap, then plans by their value.</summary>
    internal (bool, bool, double?, CollusionStatus?) Merit => Analysis?.Result switch
    {
        null => default,
        { Status: CollusionStatus.GloballyOptimal } proved => (true, true, -proved.Gap, proved.Status),
        var result => (true, false, result.LogObjective, result.Status),
    };
}
