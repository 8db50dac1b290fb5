namespace CollusiveModels.Ampl;

/// <summary>What the values of a suffix belong to.</summary>
public enum SuffixTarget
{
    /// <summary>The variables.</summary>
    Variables,

    /// <summary>The constraints and pairs.</summary>
    Rows,

    /// <summary>The objectives.</summary>
    Objectives,

    /// <summary>The problem as a whole.</summary>
    Problem,
}
