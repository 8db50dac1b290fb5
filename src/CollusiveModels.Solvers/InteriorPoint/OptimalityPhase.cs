namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Decides when the barrier method is done with the problem itself. The scaled error says when to look; the verdict is the
/// model's own, in its own units, and the tolerance tightens until the model agrees.
/// </summary>
internal sealed class OptimalityPhase(
    Model model, SolveContext context, ModelForm form, InteriorPointOptions options,
    AnalysisCache analyses, IterationLog log) : IPhase
{
    /// <summary>Iterations within the acceptable tolerance after which no better is expected.</summary>
    private const int AcceptableIterations = 15;

    /// <summary>The relative error in the objective that may remain, as a multiple of the tolerance.</summary>
    private const double GapFactor = 100;

    private const double NearlyFeasible = 1e-4, NotableGain = 1e-3;
    private const double GreatestTightening = 1e-12;
    private const int MaxFreshMultipliers = 3;

    private readonly DivergenceTest divergence = new(form, options.DivergenceLimit);
    private RestorationPhase? restoration;
    private Iterate? best;
    private double bestError = double.PositiveInfinity, tolerance = options.Tolerance;
    private double recordObjective = double.PositiveInfinity;
    private int acceptable, freshMultipliers;

    public double LeastBarrier => tolerance / 11;

    /// <summary>Whether some iterate met the rows, which makes divergence a sign of unboundedness.</summary>
    public bool WasFeasible { get; private set; }

    public Ending? Judge(BarrierMethod method)
    {
        var point = method.Point;
        var limit = log.Record(method, point);
        var error = method.Error.Total(point, 0);
        Observe(point);
        if (error <= tolerance)
        {
            var check = HasSmallGap(method, options.Tolerance) ? Check(point) : null;
            if (check is not null && IsOptimal(check)) return Ending.Optimal;
            if (check is { IsFeasible: false } && options.BoundRelaxation > 0 && form.LeavesBounds(point.X, context))
                return Ending.OutsideBounds;
            tolerance = Math.Max(GreatestTightening * options.Tolerance, Math.Min(tolerance, 11 * method.Mu) / 10);
        }

        var isAcceptable = error <= options.AcceptableTolerance && HasSmallGap(method, options.AcceptableTolerance);
        acceptable = isAcceptable ? acceptable + 1 : 0;
        if (isAcceptable && error < bestError)
        {
            (best ??= new Iterate(form, point.Bounds)).CopyFrom(point);
            bestError = error;
        }
        if (acceptable > 0 && acceptable % AcceptableIterations == 0 && FallBack(method)) return Ending.Acceptable;
        if (acceptable > 4 * AcceptableIterations) return Ending.Stalled;
        return divergence.Judge(method) ?? limit;
    }

    public Ending? Recover(BarrierMethod method)
    {
        if (acceptable > 0 && FallBack(method)) return Ending.Acceptable;
        if (method.Error.Primal > tolerance / 100)
        {
            restoration ??= new RestorationPhase(method, analyses, log, options.Tolerance);
            return restoration.Run() is var ending and not Ending.Restored ? ending : null;
        }

        // At a feasible point there is nothing to restore, and the likely fault is multipliers that have gone astray.
        if (freshMultipliers++ == MaxFreshMultipliers) return Ending.Stalled;
        var point = method.Point;
        for (var k = 0; k < point.Z.Length; k++) point.Z[k] = method.Mu / point.Distance[k];
        method.Newton.EstimateMultipliers(point);
        method.Search.Reset();
        method.Search.Report = new StepReport { Kind = StepReport.Restored };
        return null;
    }

    public void BarrierChanged(BarrierMethod method) => log.NoteProgress();

    /// <summary>Returns to the best iterate within the acceptable tolerance, if the model accepts it.</summary>
    public bool FallBack(BarrierMethod method)
    {
        if (best is null || !IsOptimal(Check(best))) return false;
        method.Point.CopyFrom(best);
        return true;
    }

    /// <summary>A run whose objective keeps falling along its rows is making progress, however long μ stays.</summary>
    private void Observe(Iterate point)
    {
        var violation = Vectors.MaxNorm(point.Residuals);
        WasFeasible |= violation <= options.AcceptableTolerance;
        if (violation > NearlyFeasible || point.Objective >= recordObjective) return;
        recordObjective = point.Objective - NotableGain * Math.Abs(point.Objective);
        log.NoteProgress();
    }

    private bool HasSmallGap(BarrierMethod method, double level)
    {
        // Relative to the objective, or else to 1 in the model's units or in the scaled ones, whichever is stricter.
        var size = Math.Max(Math.Abs(method.Point.Objective), Math.Min(1, Math.Abs(form.ObjectiveScale)));
        return method.Error.Gap(method.Point) <= GapFactor * level * size;
    }

    private PointCheck Check(Iterate point)
    {
        var tolerance = context.Options.FeasibilityTolerance;
        var check = new PointCheck(model, form.ToModel(point.X, context), form.ToDuals(point.Y), tolerance);
        form.ForgetPoint();
        return check;
    }

    private bool IsOptimal(PointCheck check) =>
        check.IsFeasible && (!model.HasObjective || check.Residuals.Stationarity <= context.Options.OptimalityTolerance);
}
