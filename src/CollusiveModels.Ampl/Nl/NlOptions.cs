namespace CollusiveModels.Ampl;

/// <summary>How a .nl file is written.</summary>
public sealed record NlOptions
{
    /// <summary>Text by default.</summary>
    public AmplFormat Format { get; init; }

    /// <summary>
    /// Whether the names go into a .row and a .col file beside it, as they do by default.
    /// If not, such files are removed, since they would name an earlier model.
    /// </summary>
    public bool WriteNames { get; init; } = true;
}
