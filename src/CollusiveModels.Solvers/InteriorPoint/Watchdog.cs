namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The watchdog of section 3.2. After many shortened steps, full steps are taken on trust for a few iterations; if none of
/// them improves on the point where that began, the search returns there.
/// </summary>
internal sealed class Watchdog
{
    private const int ShortenedSteps = 10, TrustedSteps = 3;

    private Iterate? _point;
    private Step? _step;
    private int _shortened, _trusted;

    public bool IsWatching { get; private set; }

    /// <summary>The full step length at the point being watched.</summary>
    public double Length => _step!.PrimalLimit;

    public void Reset() => (IsWatching, _shortened) = (false, 0);

    public void Count(bool shortened) => _shortened = shortened ? _shortened + 1 : 0;

    public void StartIfDue(Iterate point, Step step)
    {
        if (_shortened < ShortenedSteps) return;
        (_point ??= new Iterate(point.Form, point.Bounds)).CopyFrom(point);
        (_step ??= new Step(point.Form, point.Bounds)).CopyFrom(step);
        (IsWatching, _trusted) = (true, 0);
    }

    public bool TrustsAnotherStep() => _trusted++ < TrustedSteps;

    /// <summary>Goes back to the point being watched and its step.</summary>
    public void Retreat(Iterate point, Step step)
    {
        point.CopyFrom(_point!);
        step.CopyFrom(_step!);
        Reset();
    }
}
