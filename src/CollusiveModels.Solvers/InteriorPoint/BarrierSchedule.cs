namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The values that μ takes. It falls by (7). When it has fallen too far at once, the iterates cling to the bounds and step after
/// step is cut short; μ then goes back part of the way, and from there on falls only linearly.
/// </summary>
internal struct BarrierSchedule
{
    /// <summary>κ_μ and θ_μ.</summary>
    private const double LinearDecrease = 0.2, SuperlinearDecrease = 1.5;

    private const double ShortStep = 0.1, Raise = 10;
    private const int JammedSteps = 10, MaxRaises = 3;

    private double linearValue;
    private int shortSteps, raises;

    public double Lower(double mu)
    {
        (linearValue, shortSteps) = (LinearDecrease * mu, 0);
        return raises > 0 ? linearValue : Math.Min(linearValue, Math.Pow(mu, SuperlinearDecrease));
    }

    /// <summary>Takes the longest step that the bounds last allowed, and returns a larger μ if one is due.</summary>
    public double? RaiseIfJammed(double mu, double stepLimit)
    {
        shortSteps = stepLimit < ShortStep ? shortSteps + 1 : Math.Max(0, shortSteps - 1);
        if (shortSteps < JammedSteps || raises == MaxRaises || linearValue <= 1.5 * mu) return null;
        (shortSteps, raises) = (0, raises + 1);
        return Math.Min(Raise * mu, linearValue);
    }
}
