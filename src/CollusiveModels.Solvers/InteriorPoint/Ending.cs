namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>How a run of the barrier method ended.</summary>
internal enum Ending
{
    Optimal,

    /// <summary>Progress ended at a point that meets the acceptable tolerance only.</summary>
    Acceptable,

    /// <summary>Optimal within the widened bounds, but moving the point into the true ones breaks a row.</summary>
    OutsideBounds,

    /// <summary>Restoration reached a point from which the method can go on.</summary>
    Restored,

    /// <summary>Restoration converged to a local minimum of the infeasibility.</summary>
    Infeasible,

    Diverged,
    Undefined,
    Stalled,

    /// <summary>One barrier problem took so many iterations that a fresh start promises more.</summary>
    Crawling,

    /// <summary>A limit was reached, or the solve was cancelled.</summary>
    Interrupted,
}
