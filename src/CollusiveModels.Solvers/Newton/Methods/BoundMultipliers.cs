namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// The <see cref="CentralPath"/>'s multipliers of the lower bounds (sign +1) or of the upper ones (−1). Their steps follow
/// from distance·Δz + z·Δdistance = μ − distance·z, less a share of the predictor's Δdistance·Δz.
/// </summary>
internal sealed class BoundMultipliers(ComplementaritySystem system, int sign)
{
    private readonly double[] bounds = sign > 0 ? system.Lower : system.Upper;
    private readonly double[] values = new double[system.Size], steps = new double[system.Size];
    private readonly double[] predicted = new double[system.Size];

    public int Count { get; private set; }

    public bool Has(int i) => !system.IsEquation[i] && double.IsFinite(bounds[i]);

    /// <summary>Starts above the function's push, but lower for bounds beyond reach, whose products would swamp μ.</summary>
    public void Start(Iterate point, double level, double reach)
    {
        Count = 0;
        for (var i = 0; i < values.Length; i++)
        {
            if (!Has(i)) continue;
            values[i] = (Math.Max(sign * point.F[i], 0) + level) / Math.Max(1, Distance(i, point.X[i]) / reach);
            Count++;
        }
    }

    public double Multiplier(int i, double length) => values[i] + length * steps[i];

    public double Product(int i, double x, double length) => Has(i) ? Distance(i, x) * Multiplier(i, length) : 0;

    public double Stiffness(int i, Iterate point) => Has(i) ? values[i] / Distance(i, point.X[i]) : 0;

    public double Push(int i, Iterate point, double target, double correction) =>
        Has(i) ? sign * (target - correction * predicted[i]) / Distance(i, point.X[i]) : 0;

    public void Follow(Iterate point, double[] step, double target, double correction)
    {
        for (var i = 0; i < values.Length; i++)
            steps[i] = sign * (Push(i, point, target, correction) - Stiffness(i, point) * step[i]) - values[i];
    }

    public void NotePredictor(double[] step)
    {
        for (var i = 0; i < values.Length; i++) predicted[i] = sign * step[i] * steps[i];
    }

    /// <summary>The step length at which a distance or a multiplier reaches zero.</summary>
    public double Room(Iterate point, double[] step)
    {
        var room = double.PositiveInfinity;
        for (var i = 0; i < values.Length; i++)
        {
            if (!Has(i)) continue;
            if (sign * step[i] < 0) room = Math.Min(room, Distance(i, point.X[i]) / (-sign * step[i]));
            if (steps[i] < 0) room = Math.Min(room, -values[i] / steps[i]);
        }
        return room;
    }

    public void Advance(double length)
    {
        for (var i = 0; i < values.Length; i++) values[i] += length * steps[i];
    }

    private double Distance(int i, double x) => Math.Max(sign * (x - bounds[i]), 1e-100);
}
