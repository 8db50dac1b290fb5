namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The watchdog of section 3.2. After many shortened steps, full steps are taken on trust for a few iterations; if none of
/// them improves on the point where that began, the search returns there.
/// </summary>
internal sealed class Watchdog
{
    private const int ShortenedSteps = 10, TrustedSteps = 3;

    private Iterate? point;
    private Step? step;
    private int shortened, trusted;

    public bool IsWatching { get; private set; }

    /// <summary>The full step length at the point being watched.</summary>
    public double Length => step!.PrimalLimit;

    public void Reset() => (IsWatching, shortened) = (false, 0);

    public void Count(bool shortened) => this.shortened = shortened ? this.shortened + 1 : 0;

    public void StartIfDue(Iterate point, Step step)
    {
        if (shortened < ShortenedSteps) return;
        (this.point ??= new Iterate(point.Form, point.Bounds)).CopyFrom(point);
        (this.step ??= new Step(point.Form, point.Bounds)).CopyFrom(step);
        (IsWatching, trusted) = (true, 0);
    }

    public bool TrustsAnotherStep() => trusted++ < TrustedSteps;

    /// <summary>Goes back to the point being watched and its step.</summary>
    public void Retreat(Iterate point, Step step)
    {
        point.CopyFrom(this.point!);
        step.CopyFrom(this.step!);
        Reset();
    }
}
