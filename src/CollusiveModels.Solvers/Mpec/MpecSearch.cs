namespace CollusiveModels.Solvers.Mpec;

/// <summary>One solve of a model with pairs: the sequences of NLPs, the polish after each, and the verdict.</summary>
internal sealed class MpecSearch
{
    private readonly Model model;
    private readonly MpecOptions options;
    private readonly SolveContext context;
    private readonly InnerSolves solves;
    private readonly ActiveSetPolish polish;
    private Candidate? best;
    private Result? last, failure;
    private bool isUnfinished;

    public MpecSearch(Model model, Solver solver, MpecOptions options, SolveContext context)
    {
        (this.model, this.options, this.context) = (model, options, context);
        solves = new InnerSolves(model, solver, options, context);
        polish = new ActiveSetPolish(model, solves, options, context);
    }

    private bool IsOver => solves.Ending is not null || (best is not null && !model.HasObjective);

    public SolverOutcome Run()
    {
        if (options.Method != MpecMethod.Relaxation)
            Follow(SmoothForm.Penalized(model), "penalty", options.FirstPenalty, 1 / options.Tightening);
        if (options.Method != MpecMethod.Penalty && !IsOver)
            Follow(SmoothForm.Relaxed(model), "relaxation", options.FirstRelaxation, options.Tightening);
        var outcome = Verdict() with { Iterations = solves.Iterations };
        context.Log(outcome.Message);
        return outcome;
    }

    private void Follow(SmoothForm form, string step, double weight, double factor)
    {
        const int MostFailures = 3;
        form.StartAt(form.WithSlacks(context.Start));
        Result? previous = null;
        for (int round = 1, failures = 0; round <= options.MaxRounds && !IsOver; round++, weight *= factor)
        {
            form.Weight.Value = weight;
            var result = solves.Solve(form, step, previous);
            if (result.Point is not null) last = result;

            // A weak penalty may leave the NLP unbounded though the model is not, so that is no failure.
            var isUsable = result.Status >= SolutionStatus.Feasible && result.StopReason != StopReason.Unbounded;
            if (isUsable) previous = result;
            else if (result.StopReason != StopReason.Unbounded) (failure, failures) = (failure ?? result, failures + 1);

            var isLast = round == options.MaxRounds || failures == MostFailures;
            var end = isLast ? previous ?? result : result;
            var isNear = isUsable && form.Overlap(result.Point!) <= 10 * options.ActiveTolerance;
            var canPolish = solves.Ending is null && end.Point is not null && Array.TrueForAll(end.Point, double.IsFinite);
            var isDone = (isLast || isNear) && canPolish && Finish(end.Point!, InnerSolves.TrustedDuals(end));
            if (isLast || isDone) return;
        }
    }

    /// <summary>Polishes a point, and says whether that ends its sequence.</summary>
    private bool Finish(double[] point, double[]? duals)
    {
        var candidate = polish.Run(point, duals);
        if (candidate?.IsBetterThan(best) == true) (best, isUnfinished) = (candidate, polish.IsUnfinished);
        if (candidate is { Stationarity: not MpecStationarity.None }) return true;

        // A branch may lack multipliers where the sequence has converged all the same.
        candidate = polish.Judge(point, duals);
        if (candidate.IsBetterThan(best)) (best, isUnfinished) = (candidate, candidate.Descents.Count > 0);
        return candidate.Stationarity == MpecStationarity.Strong;
    }

    private SolverOutcome Verdict()
    {
        var count = model.AllVariables.Count;
        if (solves.Ending is { StopReason: StopReason.Unbounded } unbounded) return unbounded;
        var point = (best?.Point ?? last?.Point)?[..count];
        var isAnswer = best is not null && (!model.HasObjective || (best.Stationarity != MpecStationarity.None && !isUnfinished));
        if (solves.Ending is { } ending && !isAnswer) return ending with { Point = point };
        if (isAnswer)
        {
            var message = model.HasObjective ? $"Found {Describe(best!.Stationarity)}." : "Solution found.";
            return new SolverOutcome(StopReason.Converged, message)
            {
                Point = point,
                Duals = model.HasObjective ? best!.Duals : null,
                MpecStationarity = best!.Stationarity,
            };
        }

        if (best is not null) return Stalled("The pairs hold, but the point could not be shown to be optimal.", point);

        // Each NLP of a sequence holds all the model's points, so its infeasibility carries over.
        var carriesOver =
            failure?.StopReason is StopReason.Infeasible or StopReason.LocallyInfeasible or StopReason.EvaluationError;
        if (failure is not null && (carriesOver || point is null)) return solves.Translate(failure);
        var fault = point is null
            ? ""
            : $" At the last point, {new PointCheck(model, point, null, context.Options.FeasibilityTolerance).Fault}.";
        return Stalled($"No point was found at which all the pairs hold.{fault}", point);
    }

    private static SolverOutcome Stalled(string finding, double[]? point) =>
        new(StopReason.Stalled, $"{finding} Try another start.") { Point = point };

    private static string Describe(MpecStationarity kind) => kind switch
    {
        MpecStationarity.Strong => "a strongly stationary point",
        MpecStationarity.Mordukhovich => "an M-stationary point, which no change of branch that was tried improves",
        MpecStationarity.Clarke => "a C-stationary point, which no change of branch that was tried improves",
        _ => "a weakly stationary point, which no change of branch that was tried improves",
    };
}
