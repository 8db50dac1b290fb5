using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>
/// System (13): the KKT conditions of (10), beside those of each best response t. By the envelope theorem the gradient
/// of π*_f is that of π_f(t, q) with t held still, so the derivatives are taken with respect to q alone.
/// </summary>
internal static class NcpForm
{
    public static Formulation Of(Cartel cartel, PrimalDualGuess guess)
    {
        var copy = new GameCopy(cartel.Stage.Game, "ncp", guess.Plan);
        var (model, players, nash) = (copy.Model, cartel.Players, cartel.NashPayoffs);
        Expression Gain(Player f) => copy.Planned[f.Index].Payoff - nash[f.Index];

        // The slope w/gain of each logarithm is a variable, which rules out the Nash point and all plans with a loss.
        var atStart = cartel.Stage.Payoffs(guess.Plan);
        var worth = model.Variables("worth", players).AtLeast(0).StartAt(f => f.Weight / (atStart[f.Index] - nash[f.Index]));
        model.Complement("bargain", players, f => (worth[f], worth[f] * Gain(f) >= f.Weight));

        KktRow[] incentives = [.. players.Where(f => cartel.Delta(f) < 1).Select(f => new KktRow(
            $"incentive[{f}]",
            Gain(f) - (1 - cartel.Delta(f)) * (copy.AddBestResponse(cartel.Stage, f, guess.Plan) - nash[f.Index]),
            0, double.PositiveInfinity))];
        var multipliers = KktConditions.Add(
            model, -Sum(players, f => worth[f] * Gain(f)), [.. copy.Planned.SelectMany(choice => choice.Variables)],
            [.. copy.Planned.SelectMany(choice => choice.Rows), .. incentives]);
        GameCopy.StartMultipliers(multipliers, guess.Duals);
        return copy.Formulation;
    }
}
