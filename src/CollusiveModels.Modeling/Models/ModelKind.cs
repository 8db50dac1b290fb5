namespace CollusiveModels;

/// <summary>The class of problem that a model poses. Integrality is separate: see <see cref="Model.HasIntegers"/>.</summary>
public enum ModelKind
{
    /// <summary>Linear constraints, and a linear objective or none.</summary>
    LinearProgram,

    /// <summary>A nonlinear objective or constraint, and no complementarity.</summary>
    NonlinearProgram,

    /// <summary>A mixed complementarity problem: pairs, and no objective.</summary>
    Mcp,

    /// <summary>A mathematical program with equilibrium constraints: pairs and an objective.</summary>
    Mpec,
}

/// <summary>The direction of an objective.</summary>
public enum Sense
{
    /// <summary>Smaller is better.</summary>
    Minimize,

    /// <summary>Larger is better.</summary>
    Maximize,
}
