namespace CollusiveModels.Ampl;

/// <summary>A job at NEOS: all that is needed to pick it up later.</summary>
/// <param name="Number">The number that NEOS gave it.</param>
/// <param name="Password">The password that NEOS gave it.</param>
/// <param name="Input">How its model was sent, which decides where its result is.</param>
public sealed record NeosJob(int Number, string Password, NeosInput Input)
{
    /// <summary>The server that has the job.</summary>
    public string? Endpoint { get; init; }

    /// <summary>The solver's name at NEOS.</summary>
    public string? Solver { get; init; }

    /// <summary>The name of the model.</summary>
    public string? ModelName { get; init; }

    /// <summary>The full path of the file that was submitted, if the model came from one.</summary>
    public string? ModelFile { get; init; }

    /// <summary>
    /// The SHA-256 of the model as a .nl file, by which a result is kept from being read against another model.
    /// </summary>
    public string? ModelHash { get; init; }

    /// <summary>When NEOS accepted the job.</summary>
    public DateTimeOffset? Submitted { get; init; }

    /// <summary>The job's number, without its password.</summary>
    public override string ToString() => $"NEOS job {Number}";
}
