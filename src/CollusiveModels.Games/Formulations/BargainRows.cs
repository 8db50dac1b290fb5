using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>What all optimisation forms of (10) share: the gains, the incentive constraints (7) and the log objective.</summary>
internal sealed class BargainRows
{
    /// <summary>Keeps the logarithm defined, as a share of the start's gain.</summary>
    private const double GainFloor = 1e-6;

    /// <param name="model">Receives the rows and the objective.</param>
    /// <param name="cartel">The threat point.</param>
    /// <param name="start">A plan at which every player gains.</param>
    /// <param name="payoffs">π, or a lower bound on it.</param>
    /// <param name="deviations">π*, or an upper bound on it.</param>
    public BargainRows(
        Model model, Cartel cartel, double[][] start, IReadOnlyList<Expression> payoffs, IReadOnlyList<Expression> deviations)
    {
        var (players, nash, atStart) = (cartel.Players, cartel.NashPayoffs, cartel.Stage.Payoffs(start));
        double StartGain(Player f) => atStart[f.Index] - nash[f.Index];

        // With each gain as a variable the logarithms are separable, and the Hessian stays sparse.
        var gain = model.Variables("gain", players).AtLeast(f => GainFloor * StartGain(f)).StartAt(StartGain);
        model.Constraints("profit", players, f => gain[f] <= payoffs[f.Index] - nash[f.Index]);
        Incentives = model.Constraints(
            "incentive", players.Where(f => cartel.Delta(f) < 1), f =>
                gain[f] >= (1 - cartel.Delta(f)) * (deviations[f.Index] - nash[f.Index]));
        model.Maximize(Sum(players, f => f.Weight * Log(gain[f])) + cartel.Stage.ObjectiveOffset);
    }

    public Family<Player, Constraint> Incentives { get; }
}
