namespace CollusiveModels.Ampl;

/// <summary>The form in which a model travels to NEOS.</summary>
public enum NeosInput
{
    /// <summary>A text .nl file, answered by a .sol file.</summary>
    Nl,

    /// <summary>A compressed .nl file, sent as AMPL's Kestrel client does and answered by a .sol file.</summary>
    Kestrel,

    /// <summary>AMPL source text, answered by what its commands print.</summary>
    Ampl,
}
