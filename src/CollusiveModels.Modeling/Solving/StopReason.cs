namespace CollusiveModels;

/// <summary>Why a solver stopped. What its point is worth is a separate matter: see <see cref="SolutionStatus"/>.</summary>
public enum StopReason
{
    /// <summary>It met its own test of convergence.</summary>
    Converged,

    /// <summary>It proved that no point meets the constraints.</summary>
    Infeasible,

    /// <summary>It found no way to reduce the violation further. A feasible point may exist elsewhere.</summary>
    LocallyInfeasible,

    /// <summary>The objective improves, or the variables grow, without limit.</summary>
    Unbounded,

    /// <summary>It reached the limit on iterations.</summary>
    IterationLimit,

    /// <summary>It reached the limit on time.</summary>
    TimeLimit,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,

    /// <summary>A function or a derivative is NaN or infinite, and it could not step around that.</summary>
    EvaluationError,

    /// <summary>It could make no more progress.</summary>
    Stalled,

    /// <summary>It does not take this kind of model.</summary>
    Unsupported,

    /// <summary>It is not installed, or cannot be reached.</summary>
    SolverUnavailable,

    /// <summary>It crashed, reported an error, or gave an answer that could not be read.</summary>
    SolverFailed,

    /// <summary>It claimed success at a point that breaks the model.</summary>
    ClaimRejected,
}
