namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>The backtracking filter line search, step A-5 of the algorithm, with its second-order corrections.</summary>
internal sealed class LineSearch(StandardForm form, Bounds bounds, NewtonSystem newton, OptimalityError error)
{
    private const int MaxCorrections = 4, MaxSoftSteps = 10, MaxIdleSteps = 3, MaxTrials = 80;

    /// <summary>κ_soc and κ_F: what a correction must do for θ, and a soft step for the primal-dual equations.</summary>
    private const double CorrectionProgress = 0.99, SoftProgress = 0.9999;

    /// <summary>A tiny step at a point more infeasible than this is a failure, not convergence.</summary>
    private const double TinyStepInfeasibility = 1e-4;

    private readonly Watchdog _watchdog = new();
    private readonly Step _corrected = new(form, bounds);
    private readonly double[] _correctedResiduals = new double[form.RowCount];
    private Iterate _trial = new(form, bounds);
    private double _mu;
    private int _trials, _softSteps, _idleSteps;

    /// <summary>The current iterate. A successful search replaces it.</summary>
    public Iterate Point { get; private set; } = new(form, bounds);

    public Filter Filter { get; } = new();

    public StepReport Report { get; set; }

    /// <summary>Whether the last steps changed nothing: this barrier problem is solved as well as rounding allows.</summary>
    public bool IsStuck => _idleSteps >= MaxIdleSteps;

    public void Start()
    {
        Filter.Start(Point.Infeasibility);
        (Report, _softSteps) = (default, 0);
        Reset();
    }

    /// <summary>Forgets what was learnt about the last barrier problem.</summary>
    public void Reset()
    {
        Filter.Clear();
        _watchdog.Reset();
        _idleSteps = 0;
    }

    /// <summary>Moves along the step. Returns false if no length makes progress.</summary>
    public bool Advance(Step step, double mu)
    {
        (_mu, _trials) = (mu, 0);
        if (_watchdog.IsWatching) return Watch(step);
        Filter.SetReference(Point, mu, Point.BarrierSlope(mu, step));
        if (step.IsTiny(Point) && Vectors.MaxNorm(Point.Residuals) <= TinyStepInfeasibility && MoveTrial(step, step.PrimalLimit)
            && _trial.Differentiate())
        {
            return Accept(step, step.PrimalLimit, step.DualLimit, StepReport.Tiny);
        }
        _watchdog.StartIfDue(Point, step);
        return _watchdog.IsWatching ? Watch(step) : Backtrack(step, step.PrimalLimit) || TrySoftStep(step);
    }

    private bool Watch(Step step)
    {
        if (MoveTrial(step, step.PrimalLimit) && _trial.Differentiate())
        {
            if (Filter.Accepts(_trial, _watchdog.Length))
            {
                _watchdog.Reset();
                return Accept(step, step.PrimalLimit, step.DualLimit, Filter.Record(_trial, _watchdog.Length));
            }
            if (_watchdog.TrustsAnotherStep()) return Accept(step, step.PrimalLimit, step.DualLimit, StepReport.Trusted);
        }
        _watchdog.Retreat(Point, step);
        return Backtrack(step, step.PrimalLimit / 2) || TrySoftStep(step);
    }

    /// <summary>Halves the step until the filter accepts. A point where the model is undefined is refused like any other.</summary>
    private bool Backtrack(Step step, double longest)
    {
        var shortest = Math.Min(longest, Filter.ShortestStep());
        for (var length = longest; length >= shortest && _trials < MaxTrials; length /= 2)
        {
            if (!MoveTrial(step, length)) continue;
            var isFull = length == step.PrimalLimit;
            var isAccepted = Filter.Accepts(_trial, length) && _trial.Differentiate();
            var correctedLength = !isAccepted && isFull ? Correct(length) : 0;
            if (!isAccepted && correctedLength == 0) continue;

            _softSteps = 0;
            _watchdog.Count(shortened: !isFull);
            var kind = Filter.Record(_trial, length);
            return isAccepted
                ? Accept(step, length, step.DualLimit, kind)
                : Accept(_corrected, correctedLength, _corrected.DualLimit, char.ToUpperInvariant(kind));
        }
        return false;
    }

    /// <summary>Steps: bends a full step back towards curved rows. Returns the accepted length, or 0.</summary>
    private double Correct(double fullLength)
    {
        if (_trial.Infeasibility < Point.Infeasibility || _trial.Infeasibility == 0) return 0;
        Point.Residuals.CopyTo(_correctedResiduals, 0);
        var length = fullLength;
        for (var count = 0; count < MaxCorrections; count++)
        {
            var before = _trial.Infeasibility;
            Vectors.Add(_trial.Residuals, length, _correctedResiduals, _correctedResiduals);
            newton.SolveAgain(Point, _mu, _correctedResiduals, _corrected);
            length = _corrected.PrimalLimit;
            if (!MoveTrial(_corrected, length)) break;
            if (Filter.Accepts(_trial, fullLength) && _trial.Differentiate()) return length;
            if (_trial.Infeasibility > CorrectionProgress * before) break;
        }
        return 0;
    }

    /// <summary>The end of section 3.3: before restoration, takes the step if it shrinks the primal-dual equations.</summary>
    private bool TrySoftStep(Step step)
    {
        var length = Math.Min(step.PrimalLimit, step.DualLimit);
        if (_softSteps++ >= MaxSoftSteps || !MoveTrial(step, length) || !_trial.Differentiate()) return false;
        _trial.MoveDual(Point, step, length, length, _mu);
        if (!(error.SystemNorm(_trial, _mu) <= SoftProgress * error.SystemNorm(Point, _mu))) return false;
        Filter.AddReference();
        return Accept(step, length, length, StepReport.Soft);
    }

    private bool MoveTrial(Step step, double length)
    {
        _trials++;
        return _trial.MovePrimal(Point, step, length);
    }

    private bool Accept(Step step, double length, double dualLength, char kind)
    {
        _trial.MoveDual(Point, step, length, dualLength, _mu);
        _idleSteps = kind == StepReport.Tiny || _trial.X.AsSpan().SequenceEqual(Point.X) ? _idleSteps + 1 : 0;
        (Point, _trial) = (_trial, Point);
        Report = new StepReport(kind, Vectors.MaxNorm(step.X), length, dualLength, _trials);
        return true;
    }
}
