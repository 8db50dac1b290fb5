namespace CollusiveModels.Ampl;

/// <summary>Which of NEOS's solvers is to run a job, and how.</summary>
/// <param name="Solver">Its name at NEOS, such as Ipopt, PATH, MINOS or Knitro, in any letter case.</param>
public sealed record NeosRequest(string Solver)
{
    /// <summary>
    /// How the model is sent. By default the first of NL, Kestrel and AMPL text that NEOS lists for the solver.
    /// </summary>
    public NeosInput? Input { get; init; }

    /// <summary>NEOS's category, such as nco or cp. By default the listed one that suits the model best.</summary>
    public string? Category { get; init; }

    /// <summary>The solver's own options, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>Asks for the short queue, which streams the log and ends the job after five minutes.</summary>
    public bool ShortQueue { get; init; }
}
