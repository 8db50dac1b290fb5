namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Decides whether a trial point makes progress (section 2.3): it must lower the infeasibility θ or the barrier objective φ
/// against a reference point, and not be dominated by an earlier pair.
/// </summary>
internal sealed class Filter
{
    private const double InfeasibilityMargin = 1e-5, ObjectiveMargin = 1e-8, ArmijoFactor = 1e-8;
    private const double InfeasibilityExponent = 1.1, SlopeExponent = 2.3, ShortestStepMargin = 0.05;

    /// <summary>θ_max and θ_min as multiples of the first infeasibility.</summary>
    private const double CeilingFactor = 1e4, FloorFactor = 1e-4;

    /// <summary>No step may raise φ by more than this multiple of its size, whatever it does for θ.</summary>
    private const double GreatestRise = 1e5;

    /// <summary>A filter that blocks this many searches in a row is emptied, at most this many times (section 3.2).</summary>
    private const int BlockedSearches = 5, MaxResets = 5;

    private readonly List<double> _infeasibilities = [], _objectives = [];
    private double _ceiling, _floor, _mu, _theta, _phi, _slope;
    private int _blocked, _resets;
    private bool _lastRefusalWasMine;

    /// <summary>Begins a run at a point with this infeasibility.</summary>
    public void Start(double infeasibility)
    {
        (_ceiling, _floor) = (CeilingFactor * Math.Max(1, infeasibility), FloorFactor * Math.Max(1, infeasibility));
        _resets = 0;
        Clear();
    }

    public void Clear()
    {
        _infeasibilities.Clear();
        _objectives.Clear();
        _blocked = 0;
    }

    /// <summary>Sets the point that trials are compared with, and the slope of φ along the step from it.</summary>
    public void SetReference(Iterate point, double mu, double slope) =>
        (_mu, _theta, _phi, _slope, _lastRefusalWasMine) = (mu, point.Infeasibility, point.BarrierObjective(mu), slope, false);

    /// <summary>α_min of (23): no shorter step can be accepted, by the linear models.</summary>
    public double ShortestStep()
    {
        var length = InfeasibilityMargin;
        if (_slope < 0) length = Math.Min(length, ObjectiveMargin * _theta / -_slope);
        if (_slope < 0 && _theta <= _floor)
            length = Math.Min(length, Math.Pow(_theta, InfeasibilityExponent) / Math.Pow(-_slope, SlopeExponent));
        return ShortestStepMargin * length;
    }

    /// <summary>Steps for the point at this step length. Length 0 asks for (18) alone.</summary>
    public bool Accepts(Iterate trial, double length)
    {
        double theta = trial.Infeasibility, phi = trial.BarrierObjective(_mu);
        if (theta > _ceiling) return false;
        if (!(_theta <= _floor && PromisesDescent(length) ? MeetsArmijo(phi, length) : ImprovesEither(theta, phi)))
            return _lastRefusalWasMine = false;
        for (var k = 0; k < _objectives.Count; k++)
        {
            if (theta <= _infeasibilities[k] || phi <= _objectives[k]) continue;
            _lastRefusalWasMine = true;
            return false;
        }
        return true;
    }

    /// <summary>Step A-7: bars a return to the reference unless the step was taken for φ. Returns the log's letter.</summary>
    public char Record(Iterate accepted, double length)
    {
        _blocked = _lastRefusalWasMine ? _blocked + 1 : 0;
        if (_blocked >= BlockedSearches && _resets++ < MaxResets) Clear();
        if (PromisesDescent(length) && MeetsArmijo(accepted.BarrierObjective(_mu), length)) return 'f';
        AddReference();
        return 'h';
    }

    /// <summary>The update (22).</summary>
    public void AddReference()
    {
        _infeasibilities.Add((1 - InfeasibilityMargin) * _theta);
        _objectives.Add(_phi - ObjectiveMargin * _theta);
    }

    /// <summary>The switching condition (19).</summary>
    private bool PromisesDescent(double length) =>
        _slope < 0 && length * Math.Pow(-_slope, SlopeExponent) > Math.Pow(_theta, InfeasibilityExponent);

    /// <summary>Condition (20).</summary>
    private bool MeetsArmijo(double phi, double length) => AtMost(phi - _phi, ArmijoFactor * length * _slope, _phi);

    /// <summary>Condition (18).</summary>
    private bool ImprovesEither(double theta, double phi) => phi - _phi <= GreatestRise * Math.Max(10, Math.Abs(_phi))
        && (AtMost(theta, (1 - InfeasibilityMargin) * _theta, _theta) || AtMost(phi - _phi, -ObjectiveMargin * _theta, _phi));

    private static bool AtMost(double left, double right, double size) => left - right <= 10 * Vectors.Epsilon * Math.Abs(size);
}
