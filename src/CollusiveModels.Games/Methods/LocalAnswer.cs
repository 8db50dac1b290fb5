namespace CollusiveModels.Games;

/// <summary>Where a local method ended: always a sustainable plan, if only its start.</summary>
/// <param name="Plan">In the stage's units.</param>
/// <param name="IsStationary">Whether the KKT conditions of (10) hold there to tolerance.</param>
/// <param name="Explanation">What happened, for the user.</param>
internal sealed record LocalAnswer(double[][] Plan, bool IsStationary, string Explanation)
{
    /// <summary>What mending may cost in the log objective before the plan no longer counts as the solver's.</summary>
    public const double MendingAllowance = 1e-5;

    public CollusionStatus Status => IsStationary ? CollusionStatus.LocallyOptimal : CollusionStatus.Feasible;

    /// <summary>Judges a solver's result on a form of (10) by the plan in it.</summary>
    public static LocalAnswer From(Cartel cartel, Formulation form, Result result, double[][] start)
    {
        var failure = $"{result.SolverName} stopped short ({result.StopReason}): {result.Message}";
        var point = result.Point?.All(double.IsFinite) == true ? cartel.Stage.Project(form.Read(result)) : null;
        if (point is null || cartel.Mend(point, start) is not var (plan, value) || value < cartel.Value(start) - MendingAllowance)
        {
            var cause = result.IsSolved
                ? $"{result.SolverName} ended at a plan that is not sustainable, or is worse than the start."
                : failure;
            return new(start, false, $"{cause} This is the start plan.");
        }

        var claimed = cartel.Assess(point).LogObjective + cartel.Stage.ObjectiveOffset;
        return result.IsSolved && claimed - value <= MendingAllowance
            ? new(plan, true, "The KKT conditions hold. A better plan may exist elsewhere.")
            : new(plan, false, result.IsSolved ? "The solver's plan had to be moved to make it sustainable." : failure);
    }
}
