namespace CollusiveModels.Ampl;

/// <summary>The two encodings of .nl and .sol files.</summary>
public enum AmplFormat
{
    /// <summary>Text, which every solver and NEOS can read.</summary>
    Text,

    /// <summary>Little-endian binary, which solvers read faster.</summary>
    Binary,
}
