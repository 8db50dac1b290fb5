namespace CollusiveModels.Solvers;

/// <summary>
/// Settings of the <see cref="IpoptSolver"/>. Limits, warm starts and the log are in <see cref="SolveOptions"/>. Immutable.
/// </summary>
public sealed record IpoptOptions
{
    /// <summary>
    /// The shared library to load. By default it is the file that the environment variable <c>COLLUSIVE_IPOPT_LIBRARY</c> names,
    /// or else the newest Ipopt that the system's loader finds.
    /// </summary>
    public string? LibraryPath { get; init; }

    /// <summary>Ipopt's own options as in an ipopt.opt file, such as <c>["mu_strategy"] = "adaptive"</c>.</summary>
    public IReadOnlyDictionary<string, string> Settings
    {
        get;
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            foreach (var (name, text) in value)
            {
                if (string.IsNullOrWhiteSpace(name) || text is null)
                    throw new ModelException($"The Ipopt option \"{name}\" lacks a name or a value. Give both.");
            }
            field = new Dictionary<string, string>(value).AsReadOnly();
        }
    } = new Dictionary<string, string>().AsReadOnly();

    /// <summary>Whether extra solves look for the constraints that conflict in an infeasible model; true by default.</summary>
    public bool FindConflicts { get; init; } = true;
}
