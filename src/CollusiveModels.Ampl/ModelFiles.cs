using CollusiveModels.Files;

namespace CollusiveModels.Ampl;

/// <summary>Takes a model out to other solvers as a file, and brings their answers back.</summary>
public static class ModelFiles
{
    /// <summary>
    /// Writes the model as a .nl file, for any solver that speaks AMPL's protocol. Parameters become their present values.
    /// The format reorders variables and rows; <see cref="ReadResult"/> undoes that.
    /// </summary>
    /// <exception cref="ModelException">
    /// The model has no variable, bounds that cross, or a coefficient that is not finite.
    /// </exception>
    public static void WriteNl(this Model model, string path, NlOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new NlOptions();
        var writer = new NlWriter(model);
        var (rows, columns) = options.WriteNames ? (writer.RowNames(), writer.VariableNames()) : (null, null);
        AtomicFile.Write(path, stream => writer.Write(stream, options.Format, rows?.Longest ?? 0, columns?.Longest ?? 0));
        Replace(NlFile.Stub(path) + ".row", rows);
        Replace(NlFile.Stub(path) + ".col", columns);
    }

    /// <summary>
    /// Writes the model as AMPL source with its own names, then the commands that solve it and print the solution in full.
    /// </summary>
    /// <exception cref="ModelException">A variable has bounds that cross.</exception>
    public static void WriteMod(this Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.WriteText(path, ModWriter.Write(model).ToString());
    }

    /// <summary>
    /// Reads the .sol that answers <see cref="WriteNl"/>, or the output of <see cref="WriteMod"/>, and checks it against the
    /// model.
    /// </summary>
    /// <exception cref="ModelException">The file is missing or corrupt, or belongs to another model.</exception>
    public static Result ReadResult(this Model model, string path, SolveOptions? options = null) =>
        SavedResult.Read(path).Check(model, options);

    private static void Replace(string path, NlNameList? names)
    {
        if (names is null) File.Delete(path);
        else names.Write(path);
    }
}
