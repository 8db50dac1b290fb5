namespace CollusiveModels.Games;

/// <summary>How to look for the collusive solution. Numbers in brackets are the paper's equations.</summary>
public enum CollusionMethod
{
    /// <summary>Search globally and prove the answer.</summary>
    Auto,

    /// <summary>The lower-bounding procedure: a sequence of convex problems (23).</summary>
    Lower,

    /// <summary>The penalty problem (18) over rising ς. Its values are estimates, not bounds.</summary>
    Upper,

    /// <summary>The complementarity system (13).</summary>
    Ncp,

    /// <summary>Problem (10) with each best response as complementarity constraints.</summary>
    Mpec,

    /// <summary>Problem (10) as a smooth nonlinear program.</summary>
    Direct,
}
