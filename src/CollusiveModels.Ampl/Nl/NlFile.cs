namespace CollusiveModels.Ampl;

/// <summary>A .nl file that has been read: its model, and the means to read and write the .sol files that answer it.</summary>
public sealed class NlFile
{
    private readonly NlHeader header;
    private readonly int objectiveIndex;

    internal NlFile(Model model, NlHeader header, int objectiveIndex, IReadOnlyList<string> warnings) =>
        (Model, this.header, this.objectiveIndex, Warnings) = (model, header, objectiveIndex, warnings);

    /// <summary>The model, with its variables and rows in the file's order.</summary>
    public Model Model { get; }

    /// <summary>
    /// What a user should know: objectives after the first, a .row or .col file that does not fit, bounds that cross.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Reads a text or binary .nl file, with the names in the .row and .col files beside it if they exist.</summary>
    /// <exception cref="ModelException">
    /// The file is missing or corrupt, or has imported functions or logical constraints.
    /// </exception>
    public static NlFile Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return NlReader.Read(path, objectiveIndex: 0);
    }

    /// <summary>Reads a .sol file that answers this very file, and checks it against the model.</summary>
    /// <exception cref="ModelException">The file is missing or corrupt, or has other sizes than the model.</exception>
    public Result ReadSol(string path, SolveOptions? options = null) => Check(SavedResult.Read(path), options);

    /// <summary>A result of <see cref="Model"/> as the .sol file that answers this file.</summary>
    /// <exception cref="ModelException">The result is of another model.</exception>
    public SolFile ToSol(Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (result.Model != Model)
            throw new ModelException($"The result is of model \"{result.Model.Name}\". Give a result of this file's own Model.");
        return new SolFile
        {
            Message = result.Message,
            Code = SolveCode.Of(result),
            Options = header.Options,
            ObjectiveIndex = objectiveIndex,
            VariableCount = header.Variables,
            RowCount = header.Rows,
            Primals = result.Point is { } point ? Leading(point, header.Variables) : [],
            Duals = result.Duals is { } duals ? Leading(duals, header.Rows) : [],
        };
    }

    internal Result Check(SavedResult saved, SolveOptions? options) =>
        saved.Check(Model, NlOrder.Unchanged(header.Variables, header.Rows), options);

    /// <summary>The path without its .nl, to which the other files' extensions are added.</summary>
    internal static string Stub(string path) => path.EndsWith(".nl", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

    /// <summary>The model may have grown since it was read.</summary>
    private static double[] Leading(double[] values, int count) => values.Length == count ? values : values[..count];
}
