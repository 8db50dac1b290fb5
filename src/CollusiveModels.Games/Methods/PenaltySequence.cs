namespace CollusiveModels.Games;

/// <summary>
/// The procedure of section 5.1: problem (18) over rising ς, until no subsidy is left. (18) is not convex, so its local
/// values estimate the optimum from above and prove nothing.
/// </summary>
internal static class PenaltySequence
{
    private const double Growth = 2;
    private const int MostSteps = 40;

    /// <summary>The penalty term, in the log objective, at which the penalty counts as exact.</summary>
    private const double Exact = 1e-6;

    public static LocalAnswer Run(Cartel cartel, double[][] start, Effort effort)
    {
        var (exact, frozen) =
            (new UpperForm(cartel, start, freezeDeviations: false), new UpperForm(cartel, start, freezeDeviations: true));
        var units = ((CournotStage)cartel.Stage).Units;

        // At this ς a subsidy of four times the Nash profits just pays for itself, so the sequence starts well above its limit.
        var penalty = cartel.Players.Average(f => f.Weight) / (16 * cartel.NashPayoffs.Average());
        for (var step = 1; ; step++, penalty *= Growth)
        {
            exact.Penalty.Value = frozen.Penalty.Value = penalty;
            var (result, frozenResult) = (effort.Solve(exact.Formulation.Model), effort.Solve(frozen.Formulation.Model));
            if (LocalAnswer.FromFailure(result, start) is { } crash) return crash;
            var isExact = result.IsSolved && 4 * penalty * result[exact.Subsidy] <= Exact;
            var isLast = isExact || step == MostSteps || effort.IsOver;
            var answer = isLast ? LocalAnswer.From(cartel, exact.Formulation, result, start) : null;
            effort.Record(new CollusionStep(step, effort.Elapsed, answer is null ? null : cartel.Value(answer.Plan))
            {
                Penalty = penalty / units.Profit,
                Estimate = result.IsSolved ? result.Objective : null,
                FrozenEstimate = frozenResult.IsSolved ? frozenResult.Objective : null,
            });
            if (answer is not null) return answer with { IsStationary = answer.IsStationary && isExact };
        }
    }
}
