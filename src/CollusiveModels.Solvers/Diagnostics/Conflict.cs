using CollusiveModels.Printing;

namespace CollusiveModels.Solvers.Diagnostics;

/// <summary>
/// What an elastic solve says about a model that seems infeasible: a few rows that cannot hold together, or a feasible point.
/// The rows with nonzero duals are thinned out by Chinneck's deletion filter, which drops each row that the conflict survives.
/// </summary>
internal sealed class Conflict
{
    /// <summary>The most solves for the deletion filter, and the most variables over all of them.</summary>
    private const int MaxSolves = 40, MaxWork = 50_000;

    /// <summary>The model's answer, if the rows conflict.</summary>
    public SolverOutcome? Outcome { get; private init; }

    /// <summary>A point that meets all the rows after all.</summary>
    public double[]? FeasiblePoint { get; private init; }

    public bool IsProved => Outcome?.StopReason == StopReason.Infeasible;

    /// <summary>Looks near a point. The result is empty if the elastic solve fails.</summary>
    public static Conflict Find(Model model, SolveContext context, double[] start)
    {
        var whole = new ElasticModel(model, model.AllConstraints, start, context).Solve(_ => true);
        if (whole is null) return new Conflict();
        if (whole.Support.Length == 0) return new Conflict { FeasiblePoint = whole.Point };

        var smallest = Thin(model, context, whole);
        var tolerance = context.Options.FeasibilityTolerance;
        var certificate = new InfeasibilityCertificate(model, smallest, tolerance);
        if (!certificate.IsProof && new InfeasibilityCertificate(model, whole, tolerance) is { IsProof: true } proof)
            (smallest, certificate) = (whole, proof);
        return new Conflict { Outcome = Describe(smallest, certificate) with { Point = whole.Point } };
    }

    private static LeastViolation Thin(Model model, SolveContext context, LeastViolation violation)
    {
        if (violation.Support.Length == 1) return violation;
        Constraint[] suspects = [.. violation.Support.Select(part => part.Row)];
        var elastic = new ElasticModel(model, suspects, violation.Point, context);
        var solves = Math.Min(MaxSolves, MaxWork / (model.AllVariables.Count + suspects.Length));
        HashSet<Constraint> kept = [.. suspects];

        // Rows go in blocks that halve whenever one is needed, so that many separate conflicts shrink to one in few solves.
        for (int next = 0, block = suspects.Length; solves > 0 && kept.Count > 1; solves--)
        {
            var untested = suspects.Skip(next).Where(kept.Contains).ToList();
            if (untested.Count == 0) break;
            block = Math.Clamp(block, 1, Math.Max(1, untested.Count / 2));
            HashSet<Constraint> dropped = [.. untested.Take(block)];
            if (elastic.Solve(row => kept.Contains(row) && !dropped.Contains(row)) is { Support.Length: > 0 } smaller)
                (violation, kept) = (smaller, [.. smaller.Support.Select(part => part.Row)]);
            else if (block > 1)
                block /= 2;
            else
                (next, block) = (Array.IndexOf(suspects, untested[0]) + 1, untested.Count < 8 ? 1 : untested.Count);
        }
        return violation;
    }

    private static SolverOutcome Describe(LeastViolation violation, InfeasibilityCertificate certificate)
    {
        Constraint[] rows = [.. violation.Support.Select(part => part.Row)];
        var bounds = certificate.Bounds.ConvertAll(bound => bound.Variable.Lower == bound.Variable.Upper
            ? $"{bound.Variable.Name} = {Numbers.Brief(bound.Variable.Lower)}"
            : bound.IsLower ? $"{bound.Variable.Name} >= {Numbers.Brief(bound.Variable.Lower)}"
            : $"{bound.Variable.Name} <= {Numbers.Brief(bound.Variable.Upper)}");
        var clash = $"{Failures.List([.. rows.Select(row => row.Name)])} cannot hold{(rows.Length > 1 ? " together" : "")}"
            + (bounds.Count > 0 ? $" with {Failures.List(bounds)}" : "");
        var miss = $"the least total miss is {Numbers.Brief(violation.Total)}";
        var outcome = certificate.IsProof
            ? new SolverOutcome(StopReason.Infeasible, $"The model is infeasible: {clash}; {miss}. Check these, or relax one.")
            : new SolverOutcome(StopReason.LocallyInfeasible,
                $"Near the last point, {clash}; {miss}. A feasible point may exist elsewhere: " +
                "check these, or try other start values.");
        return outcome
            with
        { SuspectConstraints = rows, SuspectVariables = certificate.Bounds.ConvertAll(bound => bound.Variable) };
    }
}
