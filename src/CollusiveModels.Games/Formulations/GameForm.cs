namespace CollusiveModels.Games;

/// <summary>The models that a game can be written as. Numbers in brackets are the paper's equations.</summary>
public enum GameForm
{
    /// <summary>The one-shot equilibrium, as the MCP of the players' KKT conditions.</summary>
    Nash,

    /// <summary>The square complementarity system (13).</summary>
    Ncp,

    /// <summary>Problem (10) with each best response as complementarity constraints.</summary>
    Mpec,

    /// <summary>Problem (10) as a smooth NLP, with each deviation profit bounded by duality.</summary>
    Direct,

    /// <summary>The convex subproblem (23) around the start. Cournot games only.</summary>
    Lower,

    /// <summary>The penalty problem (18), with ς as the parameter <c>penalty</c>. Cournot games only.</summary>
    Upper,

    /// <summary>The same with the deviation profits frozen at the start, as in section 6.2. Cournot games only.</summary>
    FrozenUpper,

    /// <summary>The MPEC as an NLP, with each pair's product held at or below 0, as in section 6.3.</summary>
    MpecAsNlp,
}
