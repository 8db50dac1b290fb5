using CollusiveModels.Files;

namespace CollusiveModels.Ampl;

/// <summary>
/// What a .sol file holds: a solver's message, its verdict and its values, in the order of the .nl file that it answers.
/// Nothing here has been checked against a model.
/// </summary>
public sealed record SolFile
{
    /// <summary>The solver's own words.</summary>
    public string Message { get; init; } = "";

    /// <summary>
    /// AMPL's solve_result_num, or null if the file has none: from 0 solved, from 100 doubtful, from 200 infeasible,
    /// from 300 unbounded, from 400 stopped at a limit, from 500 failed.
    /// </summary>
    public int? Code { get; init; }

    /// <summary>The number of variables of the problem.</summary>
    public required int VariableCount { get; init; }

    /// <summary>The number of rows of the problem.</summary>
    public required int RowCount { get; init; }

    /// <summary>A value for each variable, or none.</summary>
    public IReadOnlyList<double> Primals { get; init; } = [];

    /// <summary>For each row d(optimal objective)/d(bound), or none.</summary>
    public IReadOnlyList<double> Duals { get; init; } = [];

    /// <summary>Further values that the solver returned, such as a basis or the duals of bounds.</summary>
    public IReadOnlyList<SolSuffix> Suffixes { get; init; } = [];

    internal AmplOptions Options { get; init; } = AmplOptions.Default;

    /// <summary>Which of the .nl file's objectives was used.</summary>
    internal int ObjectiveIndex { get; init; }

    /// <summary>Reads a text or binary .sol file.</summary>
    /// <exception cref="ModelException">The file is missing, cut off or not a .sol file.</exception>
    public static SolFile Read(string path) => Parse(path, InputFile.ReadBytes(path));

    /// <summary>Writes the file, replacing any other of that name.</summary>
    /// <exception cref="ModelException">There are values, but not one for each variable or row.</exception>
    public void Write(string path, AmplFormat format = AmplFormat.Text)
    {
        if ((Primals.Count != 0 && Primals.Count != VariableCount) || (Duals.Count != 0 && Duals.Count != RowCount))
        {
            throw new ModelException($"Cannot write {path}: it has {Primals.Count} values for {VariableCount} variables and "
                + $"{Duals.Count} duals for {RowCount} rows. Give one for each, or none.");
        }
        AtomicFile.Write(path, stream => SolWriter.Write(this, stream, format));
    }

    internal static SolFile Parse(string source, byte[] bytes) =>
        SolBinaryReader.Recognises(bytes) ? new SolBinaryReader(source, bytes).Read() : new SolTextReader(source, bytes).Read();

    /// <summary>Whether the bytes look like a .sol file, as opposed to a solver's or a server's prose.</summary>
    internal static bool Recognises(byte[] bytes) => SolBinaryReader.Recognises(bytes) || SolTextReader.Recognises(bytes);
}
