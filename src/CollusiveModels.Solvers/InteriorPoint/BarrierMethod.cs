namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Algorithm A of Wächter and Biegler, "On the implementation of an interior-point filter line-search algorithm for large-scale
/// nonlinear programming", Mathematical Programming 106 (2006). Equation and section numbers in this folder are that paper's.
/// </summary>
internal sealed class BarrierMethod
{
    /// <summary>κ_ε: a barrier problem is solved when its error is this multiple of μ.</summary>
    private const double SubproblemTolerance = 10;

    private readonly Step step;
    private BarrierSchedule schedule;

    public BarrierMethod(StandardForm form, AnalysisCache analyses)
    {
        var bounds = new Bounds(form.Lower, form.Upper);
        step = new Step(form, bounds);
        Newton = new NewtonSystem(form, analyses);
        Error = new OptimalityError(form);
        Search = new LineSearch(form, bounds, Newton, Error);
    }

    public NewtonSystem Newton { get; }

    public OptimalityError Error { get; }

    public LineSearch Search { get; }

    public Iterate Point => Search.Point;

    /// <summary>The barrier parameter μ.</summary>
    public double Mu { get; set; }

    /// <summary>Iterates from <see cref="Point"/>, whose values and derivatives must be in place.</summary>
    public Ending Run(IPhase phase)
    {
        Search.Start();
        schedule = default;
        while (true)
        {
            Error.Measure(Point);
            if (phase.Judge(this) is { } verdict) return verdict;
            if (!UpdateBarrier(phase)) return Ending.Stalled;
            if (Newton.Solve(Point, Mu, step) && Search.Advance(step, Mu)) continue;
            if (phase.Recover(this) is { } failure) return failure;
        }
    }

    /// <summary>Step A-3: lowers μ while its barrier problem is solved. False if neither μ nor x can move any more.</summary>
    private bool UpdateBarrier(IPhase phase)
    {
        var isStuck = Search.IsStuck;
        while (Mu > phase.LeastBarrier && (isStuck || Error.Total(Point, Mu) <= SubproblemTolerance * Mu))
        {
            isStuck = false;
            ChangeBarrier(Math.Max(phase.LeastBarrier, schedule.Lower(Mu)), phase);
        }
        if (schedule.RaiseIfJammed(Mu, step.PrimalLimit) is { } raised) ChangeBarrier(raised, phase);
        return !isStuck;
    }

    private void ChangeBarrier(double mu, IPhase phase)
    {
        Mu = mu;
        Search.Reset();
        phase.BarrierChanged(this);
    }
}
