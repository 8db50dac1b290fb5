namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>The backtracking filter line search, step A-5 of the algorithm, with its second-order corrections.</summary>
internal sealed class LineSearch(StandardForm form, Bounds bounds, NewtonSystem newton, OptimalityError error)
{
    private const int MaxCorrections = 4, MaxSoftSteps = 10, MaxIdleSteps = 3, MaxTrials = 80;

    /// <summary>κ_soc and κ_F: what a correction must do for θ, and a soft step for the primal-dual equations.</summary>
    private const double CorrectionProgress = 0.99, SoftProgress = 0.9999;

    /// <summary>A tiny step at a point more infeasible than this is a failure, not convergence.</summary>
    private const double TinyStepInfeasibility = 1e-4;

    private readonly Watchdog watchdog = new();
    private readonly Step corrected = new(form, bounds);
    private readonly double[] correctedResiduals = new double[form.RowCount];
    private Iterate trial = new(form, bounds);
    private double mu;
    private int trials, softSteps, idleSteps;

    /// <summary>The current iterate. A successful search replaces it.</summary>
    public Iterate Point { get; private set; } = new(form, bounds);

    public Filter Filter { get; } = new();

    public StepReport Report { get; set; }

    /// <summary>Whether the last steps changed nothing: this barrier problem is solved as well as rounding allows.</summary>
    public bool IsStuck => idleSteps >= MaxIdleSteps;

    public void Start()
    {
        Filter.Start(Point.Infeasibility);
        (Report, softSteps) = (default, 0);
        Reset();
    }

    /// <summary>Forgets what was learnt about the last barrier problem.</summary>
    public void Reset()
    {
        Filter.Clear();
        watchdog.Reset();
        idleSteps = 0;
    }

    /// <summary>Moves along the step. Returns false if no length makes progress.</summary>
    public bool Advance(Step step, double mu)
    {
        (this.mu, trials) = (mu, 0);
        if (watchdog.IsWatching) return Watch(step);
        Filter.SetReference(Point, mu, Point.BarrierSlope(mu, step));
        if (step.IsTiny(Point) && Vectors.MaxNorm(Point.Residuals) <= TinyStepInfeasibility && MoveTrial(step, step.PrimalLimit)
            && trial.Differentiate())
        {
            return Accept(step, step.PrimalLimit, step.DualLimit, StepReport.Tiny);
        }
        watchdog.StartIfDue(Point, step);
        return watchdog.IsWatching ? Watch(step) : Backtrack(step, step.PrimalLimit) || TrySoftStep(step);
    }

    private bool Watch(Step step)
    {
        if (MoveTrial(step, step.PrimalLimit) && trial.Differentiate())
        {
            if (Filter.Accepts(trial, watchdog.Length))
            {
                watchdog.Reset();
                return Accept(step, step.PrimalLimit, step.DualLimit, Filter.Record(trial, watchdog.Length));
            }
            if (watchdog.TrustsAnotherStep()) return Accept(step, step.PrimalLimit, step.DualLimit, StepReport.Trusted);
        }
        watchdog.Retreat(Point, step);
        return Backtrack(step, step.PrimalLimit / 2) || TrySoftStep(step);
    }

    /// <summary>
    /// Halves the step until the filter accepts. A point where the model is undefined is refused like any other.
    /// </summary>
    private bool Backtrack(Step step, double longest)
    {
        var shortest = Math.Min(longest, Filter.ShortestStep());
        for (var length = longest; length >= shortest && trials < MaxTrials; length /= 2)
        {
            if (!MoveTrial(step, length)) continue;
            var isFull = length == step.PrimalLimit;
            var isAccepted = Filter.Accepts(trial, length) && trial.Differentiate();
            var correctedLength = !isAccepted && isFull ? Correct(length) : 0;
            if (!isAccepted && correctedLength == 0) continue;

            softSteps = 0;
            watchdog.Count(shortened: !isFull);
            var kind = Filter.Record(trial, length);
            return isAccepted
                ? Accept(step, length, step.DualLimit, kind)
                : Accept(corrected, correctedLength, corrected.DualLimit, char.ToUpperInvariant(kind));
        }
        return false;
    }

    /// <summary>Steps: bends a full step back towards curved rows. Returns the accepted length, or 0.</summary>
    private double Correct(double fullLength)
    {
        if (trial.Infeasibility < Point.Infeasibility || trial.Infeasibility == 0) return 0;
        Point.Residuals.CopyTo(correctedResiduals, 0);
        var length = fullLength;
        for (var count = 0; count < MaxCorrections; count++)
        {
            var before = trial.Infeasibility;
            Vectors.Add(trial.Residuals, length, correctedResiduals, correctedResiduals);
            newton.SolveAgain(Point, mu, correctedResiduals, corrected);
            length = corrected.PrimalLimit;
            if (!MoveTrial(corrected, length)) break;
            if (Filter.Accepts(trial, fullLength) && trial.Differentiate()) return length;
            if (trial.Infeasibility > CorrectionProgress * before) break;
        }
        return 0;
    }

    /// <summary>The end of section 3.3: before restoration, takes the step if it shrinks the primal-dual equations.</summary>
    private bool TrySoftStep(Step step)
    {
        var length = Math.Min(step.PrimalLimit, step.DualLimit);
        if (softSteps++ >= MaxSoftSteps || !MoveTrial(step, length)) return false;
        if (Filter.IsWild(trial.BarrierObjective(mu)) || !trial.Differentiate()) return false;
        trial.MoveDual(Point, step, length, length, mu);
        if (!(error.SystemNorm(trial, mu) <= SoftProgress * error.SystemNorm(Point, mu))) return false;
        Filter.AddReference();
        return Accept(step, length, length, StepReport.Soft);
    }

    private bool MoveTrial(Step step, double length)
    {
        trials++;
        return trial.MovePrimal(Point, step, length);
    }

    private bool Accept(Step step, double length, double dualLength, char kind)
    {
        trial.MoveDual(Point, step, length, dualLength, mu);
        idleSteps = kind == StepReport.Tiny || trial.X.AsSpan().SequenceEqual(Point.X) ? idleSteps + 1 : 0;
        (Point, trial) = (trial, Point);
        Report = new StepReport(kind, Vectors.MaxNorm(step.X), length, dualLength, trials);
        return true;
    }
}
