namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>What the barrier method is run for: an optimum, or a way back towards feasibility. Null means "go on".</summary>
internal interface IPhase
{
    /// <summary>The value below which μ need not fall.</summary>
    double LeastBarrier { get; }

    /// <summary>Reports the current iterate and decides whether it is the last.</summary>
    Ending? Judge(BarrierMethod method);

    /// <summary>Finds another iterate when no step from this one is accepted.</summary>
    Ending? Recover(BarrierMethod method);

    /// <summary>Lets a problem that depends on μ follow it.</summary>
    void BarrierChanged(BarrierMethod method);
}
