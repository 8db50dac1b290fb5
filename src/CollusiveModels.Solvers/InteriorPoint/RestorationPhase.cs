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

    private readonly BarrierMethod _outer, _inner;
    private readonly ElasticForm _form;
    private readonly Iterate _candidate;
    private readonly IterationLog _log;
    private readonly double _tolerance;
    private int _iterations, _nearlyStationary, _lastRecovery;

    public RestorationPhase(BarrierMethod outer, AnalysisCache analyses, IterationLog log, double tolerance)
    {
        (_outer, _log, _tolerance) = (outer, log, tolerance);
        _form = new ElasticForm(outer.Point.Form);
        _inner = new BarrierMethod(_form, analyses);
        _candidate = new Iterate(outer.Point.Form, outer.Point.Bounds);
    }

    public double LeastBarrier => _tolerance / 11;

    /// <summary>Moves the outer method's point to where restoration ends.</summary>
    public Ending Run()
    {
        Iterate from = _outer.Point, start = _inner.Point;
        _outer.Search.Filter.SetReference(from, _outer.Mu, slope: 0);
        _outer.Search.Filter.AddReference();
        _candidate.CopyFrom(from);
        (_iterations, _nearlyStationary, _lastRecovery) = (0, 0, -2);

        _inner.Mu = Math.Max(_outer.Mu, Vectors.MaxNorm(from.Residuals));
        _form.AnchorAt(from.X);
        from.X.CopyTo(start.X, 0);
        for (var k = 0; k < from.Z.Length; k++) start.Z[k] = Math.Min(ElasticForm.Penalty, from.Z[k]);
        Centre(_inner);

        var ending = _inner.Run(this);
        if (ending == Ending.Stalled && _nearlyStationary > 0) ending = Conclude();
        HandBack();
        return ending;
    }

    public Ending? Judge(BarrierMethod method)
    {
        if (_iterations++ == 0) return null;
        Array.Copy(method.Point.X, _candidate.X, _candidate.X.Length);
        var isDefined = _candidate.Evaluate();
        if (isDefined && _candidate.Infeasibility <= RequiredReduction * _outer.Point.Infeasibility
            && _outer.Search.Filter.Accepts(_candidate, length: 0) && _candidate.Differentiate())
        {
            return Ending.Restored;
        }

        var limit = _log.Record(method, _candidate);
        var error = method.Error.Total(method.Point, 0);
        _nearlyStationary = error <= NearlyStationary ? _nearlyStationary + 1 : 0;
        if (error <= _tolerance || _nearlyStationary >= PatientIterations) return Conclude();
        return limit;
    }

    /// <summary>The elastic rows can always be met exactly, so this phase needs no restoration of its own.</summary>
    public Ending? Recover(BarrierMethod method)
    {
        if (_lastRecovery == _iterations - 1) return Ending.Stalled;
        _lastRecovery = _iterations;
        Centre(method);
        method.Search.Reset();
        method.Search.Report = new StepReport { Kind = StepReport.Restored };
        return null;
    }

    public void BarrierChanged(BarrierMethod method)
    {
        _form.Proximity = Math.Sqrt(method.Mu);
        method.Point.Evaluate();
        method.Point.Differentiate();
        method.Error.Measure(method.Point);
    }

    private void Centre(BarrierMethod method)
    {
        _form.CentreElastics(method.Point, method.Mu);
        Array.Clear(method.Point.Y);
        BarrierChanged(method);
    }

    /// <summary>At a minimum of the infeasibility. If that is a feasible point, only the filter stood in the way.</summary>
    private Ending Conclude()
    {
        if (!_candidate.Differentiate()) return Ending.Stalled;
        _outer.Error.Measure(_candidate);
        if (_outer.Error.Primal > _tolerance) return Ending.Infeasible;
        _outer.Search.Reset();
        return Ending.Restored;
    }

    private void HandBack()
    {
        var point = _outer.Point;
        Array.Clear(_candidate.Y);

        // The bound multipliers move as if the whole restoration had been one Newton step.
        var step = new Step(point.Form, point.Bounds);
        Vectors.Add(_candidate.X, -1, point.X, step.X);
        step.Complete(point, _outer.Mu);
        Vectors.Add(point.Z, step.DualLimit, step.Z, _candidate.Z);
        if (Vectors.MaxNorm(_candidate.Z) > LargestBoundMultiplier) Array.Fill(_candidate.Z, 1);
        point.CopyFrom(_candidate);
        _outer.Search.Report = _inner.Search.Report with { Kind = StepReport.Restored };
    }
}
