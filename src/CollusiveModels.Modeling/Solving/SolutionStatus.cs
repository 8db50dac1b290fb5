namespace CollusiveModels;

/// <summary>What a result's point is worth, judged by checking it against the model.</summary>
public enum SolutionStatus
{
    /// <summary>There is no point.</summary>
    None,

    /// <summary>The point breaks a bound, a constraint, a pair or integrality, or the model is undefined there.</summary>
    Infeasible,

    /// <summary>The point meets all constraints, and no more is known.</summary>
    Feasible,

    /// <summary>The point is feasible and meets the first-order conditions for an optimum.</summary>
    LocallyOptimal,

    /// <summary>The point is feasible and proved optimal.</summary>
    GloballyOptimal,

    /// <summary>The model has no objective, and the point meets all its constraints and pairs.</summary>
    Solved,
}

/// <summary>
/// The strongest kind of stationarity verified at a point of an MPEC. The kinds differ at pairs with both sides at 0.
/// </summary>
public enum MpecStationarity
{
    /// <summary>None was verified, or the model is no MPEC.</summary>
    None,

    /// <summary>The two multipliers of such a pair may have any signs.</summary>
    Weak,

    /// <summary>They do not have opposite signs.</summary>
    Clarke,

    /// <summary>Both are positive, or one is 0.</summary>
    Mordukhovich,

    /// <summary>Neither is negative, so no direction improves the objective to first order.</summary>
    Strong,
}
