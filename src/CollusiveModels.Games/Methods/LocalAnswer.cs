namespace CollusiveModels.Games;

/// <summary>Where a local method ended: always a sustainable plan, if only its start.</summary>
/// <param name="Plan">In the stage's units.</param>
/// <param name="IsStationary">Whether the KKT conditions of (10) hold there to tolerance.</param>
/// <param name="Explanation">What happened, for the user.</param>
internal sealed record LocalAnswer(double[][] Plan, bool IsStationary, string Explanation)
{
    /// <summary>What mending may cost in the log objective before the plan no longer counts as the solver's.</summary>
    public const double MendingAllowance = 1e-5;

    /// <summary>The solver crashed, or left no answer. The start must then not pass for the method's result.</summary>
    public bool HasFailed { get; private init; }

    public CollusionStatus Status =>
        HasFailed ? CollusionStatus.Undecided : IsStationary ? CollusionStatus.LocallyOptimal : CollusionStatus.Feasible;

    /// <summary>Null unless the solver itself failed.</summary>
    public static LocalAnswer? FromFailure(Result result, double[][] start) =>
        result is { StopReason: StopReason.SolverFailed or StopReason.ClaimRejected, Status: SolutionStatus.None }
            ? new(start, false, $"{result.SolverName} failed. {result.Message}") { HasFailed = true }
            : null;

    /// <summary>Judges a solver's result on a form of (10) by the plan in it.</summary>
    public static LocalAnswer From(Cartel cartel, Formulation form, Result result, double[][] start)
    {
        if (FromFailure(result, start) is { } crash) return crash;
        var failure = $"{result.SolverName} stopped short ({result.StopReason}): {result.Message}";
        var point = result.Point?.All(double.IsFinite) == true ? cartel.Stage.Project(form.Read(result)) : null;
        if (point is null || cartel.Mend(point, start) is not var (plan, value) || value < cartel.Value(start) - MendingAllowance)
        {
            var cause = result.IsSolved
                ? $"{result.SolverName} ended at a plan that is not sustainable, or is worse than the start."
                : failure;
            return new(start, false, $"This is only the start plan. {cause}");
        }

        var claimed = cartel.Assess(point).LogObjective + cartel.Stage.ObjectiveOffset;
        return result.IsSolved && claimed - value <= MendingAllowance
            ? new(plan, true, "The KKT conditions hold. A better plan may exist elsewhere.")
            : new(plan, false, result.IsSolved ? "The solver's plan had to be moved to make it sustainable." : failure);
    }
}
