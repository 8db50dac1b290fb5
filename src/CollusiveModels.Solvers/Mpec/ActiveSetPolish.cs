namespace CollusiveModels.Solvers.Mpec;

/// <summary>
/// Makes the pairs hold exactly, by fixing one part of each and solving the NLP that is left. Where both parts end at
/// zero and a multiplier is negative, it changes branch for as long as that improves the objective.
/// </summary>
internal sealed class ActiveSetPolish(Model model, InnerSolves solves, MpecOptions options, SolveContext context)
{
    private const int SingleChanges = 4;

    private readonly SmoothForm form = SmoothForm.Branched(model);
    private readonly List<bool[]> failedBranches = [];

    /// <summary>Whether the last polish was cut short while the objective was still improving.</summary>
    public bool IsUnfinished { get; private set; }

    /// <summary>Polishes the end of a sequence. Null if the active set that it suggests has no feasible point.</summary>
    public Candidate? Run(double[] point, double[]? duals)
    {
        bool[] branch = [.. form.Sides.Select(side => side.Distance(point) < point[side.Slack])];
        if (failedBranches.Exists(failed => failed.SequenceEqual(branch))) return null;
        var best = Solve(branch, point);

        // Multipliers are often not unique, and those of the sequence may verify more than those of the branch.
        if (best is not null && Judge(best.Point, duals) is var other && other.IsBetterThan(best)) best = other;
        if (best is null || (best.Stationarity == MpecStationarity.None && model.HasObjective)) failedBranches.Add(branch);
        var rounds = 0;
        while (best is { Descents.Count: > 0 } && rounds++ < options.MaxRounds && Improve(best, ref branch) is { } better)
            best = better;
        IsUnfinished = best is { Descents.Count: > 0 } && (rounds > options.MaxRounds || solves.Ending is not null);
        return best;
    }

    public Candidate Judge(double[] point, double[]? duals) =>
        new(model, form.Sides, point, duals, context.Options, options.ActiveTolerance);

    /// <summary>Changes all the promising sides at once, and failing that the most promising ones singly.</summary>
    private Candidate? Improve(Candidate current, ref bool[] branch)
    {
        var singles = current.Descents.OrderBy(descent => descent.Multiplier)
            .Take(current.Descents.Count > 1 ? SingleChanges : 0);
        foreach (var changes in singles.Select(descent => new[] { descent }).Prepend([.. current.Descents]))
        {
            bool[] changed = [.. branch];
            foreach (var (side, atBound, _) in changes) changed[side] = atBound;
            if (solves.Ending is not null || Solve(changed, current.Point) is not { } next || !next.IsBetterThan(current))
                continue;
            branch = changed;
            return next;
        }
        return null;
    }

    private Candidate? Solve(bool[] branch, double[] start)
    {
        form.Hold(branch);
        form.StartAt(start);
        var result = solves.Solve(form, "polish");
        return result.Point is not null && Judge(result.Point, InnerSolves.TrustedDuals(result)) is { IsFeasible: true } candidate
            ? candidate : null;
    }
}
