namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Feasibility restoration (section 3.3): runs the barrier method on the <see cref="ElasticForm"/> until the original filter
/// accepts a less infeasible point, or the infeasibility is at a local minimum.
/// </summary>
internal sealed class RestorationPhase : IPhase
{
    /// <summary>κ_resto: the share of the infeasibility that may remain.</summary>
    private const double RequiredReduction = 0.9;

    /// <summary>Bound multipliers that would come back larger than this start afresh.</summary>
    private const double LargestBoundMultiplier = 1e3;

    /// <summary>The error below which a restoration that can go no further has found its minimum.</summary>
    private const double NearlyStationary = 1e-7 * ElasticForm.Penalty;

    private const int PatientIterations = 15;

    private readonly BarrierMethod outer, inner;
    private readonly ElasticForm form;
    private readonly Iterate candidate;
    private readonly IterationLog log;
    private readonly double tolerance;
    private int iterations, nearlyStationary, lastRecovery;

    public RestorationPhase(BarrierMethod outer, AnalysisCache analyses, IterationLog log, double tolerance)
    {
        (this.outer, this.log, this.tolerance) = (outer, log, tolerance);
        form = new ElasticForm(outer.Point.Form);
        inner = new BarrierMethod(form, analyses);
        candidate = new Iterate(outer.Point.Form, outer.Point.Bounds);
    }

    public double LeastBarrier => tolerance / 11;

    /// <summary>Moves the outer method's point to where restoration ends.</summary>
    public Ending Run()
    {
        Iterate from = outer.Point, start = inner.Point;
        outer.Search.Filter.SetReference(from, outer.Mu, slope: 0);
        outer.Search.Filter.AddReference();
        candidate.CopyFrom(from);
        (iterations, nearlyStationary, lastRecovery) = (0, 0, -2);

        inner.Mu = Math.Max(outer.Mu, Vectors.MaxNorm(from.Residuals));
        form.AnchorAt(from.X);
        from.X.CopyTo(start.X, 0);
        for (var k = 0; k < from.Z.Length; k++) start.Z[k] = Math.Min(ElasticForm.Penalty, from.Z[k]);
        Centre(inner);

        var ending = inner.Run(this);
        if (ending == Ending.Stalled && nearlyStationary > 0) ending = Conclude();
        HandBack();
        return ending;
    }

    public Ending? Judge(BarrierMethod method)
    {
        if (iterations++ == 0) return null;
        Array.Copy(method.Point.X, candidate.X, candidate.X.Length);
        var isDefined = candidate.Evaluate();
        if (isDefined && candidate.Infeasibility <= RequiredReduction * outer.Point.Infeasibility
            && outer.Search.Filter.Accepts(candidate, length: 0) && candidate.Differentiate())
        {
            return Ending.Restored;
        }

        var limit = log.Record(method, candidate);
        var error = method.Error.Total(method.Point, 0);
        nearlyStationary = error <= NearlyStationary ? nearlyStationary + 1 : 0;
        if (error <= tolerance || nearlyStationary >= PatientIterations) return Conclude();
        return limit;
    }

    /// <summary>The elastic rows can always be met exactly, so this phase needs no restoration of its own.</summary>
    public Ending? Recover(BarrierMethod method)
    {
        if (lastRecovery == iterations - 1) return Ending.Stalled;
        lastRecovery = iterations;
        Centre(method);
        method.Search.Reset();
        method.Search.Report = new StepReport { Kind = StepReport.Restored };
        return null;
    }

    public void BarrierChanged(BarrierMethod method)
    {
        form.Proximity = Math.Sqrt(method.Mu);
        method.Point.Evaluate();
        method.Point.Differentiate();
        method.Error.Measure(method.Point);
    }

    private void Centre(BarrierMethod method)
    {
        form.CentreElastics(method.Point, method.Mu);
        Array.Clear(method.Point.Y);
        BarrierChanged(method);
    }

    /// <summary>At a minimum of the infeasibility. If that is a feasible point, only the filter stood in the way.</summary>
    private Ending Conclude()
    {
        if (!candidate.Differentiate()) return Ending.Stalled;
        outer.Error.Measure(candidate);
        if (outer.Error.Primal > tolerance) return Ending.Infeasible;
        outer.Search.Reset();
        return Ending.Restored;
    }

    private void HandBack()
    {
        var point = outer.Point;
        Array.Clear(candidate.Y);

        // The bound multipliers move as if the whole restoration had been one Newton step.
        var step = new Step(point.Form, point.Bounds);
        Vectors.Add(candidate.X, -1, point.X, step.X);
        step.Complete(point, outer.Mu);
        Vectors.Add(point.Z, step.DualLimit, step.Z, candidate.Z);
        if (Vectors.MaxNorm(candidate.Z) > LargestBoundMultiplier) Array.Fill(candidate.Z, 1);
        point.CopyFrom(candidate);
        outer.Search.Report = inner.Search.Report with { Kind = StepReport.Restored };
    }
}
