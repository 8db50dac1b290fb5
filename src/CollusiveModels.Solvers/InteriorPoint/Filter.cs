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

    private readonly List<double> infeasibilities = [], objectives = [];
    private double ceiling, floor, mu, slope;

    // θ and φ at the reference point.
    private double theta0, phi0;
    private int blocked, resets;
    private bool lastRefusalWasMine;

    /// <summary>Begins a run at a point with this infeasibility.</summary>
    public void Start(double infeasibility)
    {
        (ceiling, floor) = (CeilingFactor * Math.Max(1, infeasibility), FloorFactor * Math.Max(1, infeasibility));
        resets = 0;
        Clear();
    }

    public void Clear()
    {
        infeasibilities.Clear();
        objectives.Clear();
        blocked = 0;
    }

    /// <summary>Sets the point that trials are compared with, and the slope of φ along the step from it.</summary>
    public void SetReference(Iterate point, double mu, double slope) =>
        (this.mu, theta0, phi0, this.slope, lastRefusalWasMine) =
            (mu, point.Infeasibility, point.BarrierObjective(mu), slope, false);

    /// <summary>α_min of (23): no shorter step can be accepted, by the linear models.</summary>
    public double ShortestStep()
    {
        var length = InfeasibilityMargin;
        if (slope < 0) length = Math.Min(length, ObjectiveMargin * theta0 / -slope);
        if (slope < 0 && theta0 <= floor)
            length = Math.Min(length, Math.Pow(theta0, InfeasibilityExponent) / Math.Pow(-slope, SlopeExponent));
        return ShortestStepMargin * length;
    }

    /// <summary>Steps for the point at this step length. Length 0 asks for (18) alone.</summary>
    public bool Accepts(Iterate trial, double length)
    {
        double theta = trial.Infeasibility, phi = trial.BarrierObjective(mu);
        if (theta > ceiling) return false;
        if (!(theta0 <= floor && PromisesDescent(length) ? MeetsArmijo(phi, length) : ImprovesEither(theta, phi)))
            return lastRefusalWasMine = false;
        for (var k = 0; k < objectives.Count; k++)
        {
            if (theta <= infeasibilities[k] || phi <= objectives[k]) continue;
            lastRefusalWasMine = true;
            return false;
        }
        return true;
    }

    /// <summary>Step A-7: bars a return to the reference unless the step was taken for φ. Returns the log's letter.</summary>
    public char Record(Iterate accepted, double length)
    {
        blocked = lastRefusalWasMine ? blocked + 1 : 0;
        if (blocked >= BlockedSearches && resets++ < MaxResets) Clear();
        if (PromisesDescent(length) && MeetsArmijo(accepted.BarrierObjective(mu), length)) return 'f';
        AddReference();
        return 'h';
    }

    /// <summary>Whether φ is so far above the reference that no other progress can make up for it.</summary>
    public bool IsWild(double phi) => phi - phi0 > GreatestRise * Math.Max(10, Math.Abs(phi0));

    /// <summary>The update (22).</summary>
    public void AddReference()
    {
        infeasibilities.Add((1 - InfeasibilityMargin) * theta0);
        objectives.Add(phi0 - ObjectiveMargin * theta0);
    }

    /// <summary>The switching condition (19).</summary>
    private bool PromisesDescent(double length) =>
        slope < 0 && length * Math.Pow(-slope, SlopeExponent) > Math.Pow(theta0, InfeasibilityExponent);

    /// <summary>Condition (20).</summary>
    private bool MeetsArmijo(double phi, double length) => AtMost(phi - phi0, ArmijoFactor * length * slope, phi0);

    /// <summary>Condition (18).</summary>
    private bool ImprovesEither(double theta, double phi) => !IsWild(phi)
        && (AtMost(theta, (1 - InfeasibilityMargin) * theta0, theta0) || AtMost(phi - phi0, -ObjectiveMargin * theta0, phi0));

    private static bool AtMost(double left, double right, double size) => left - right <= 10 * Vectors.Epsilon * Math.Abs(size);
}
