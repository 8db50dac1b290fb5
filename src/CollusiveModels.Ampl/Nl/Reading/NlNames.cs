namespace CollusiveModels.Ampl;

/// <summary>The names of a .nl file's variables or rows: those of its .col or .row file, or else AMPL's synonyms.</summary>
internal sealed class NlNames(string synonym, List<string>? lines) : Naming(synonym)
{
    /// <summary>
    /// Reads the names beside a .nl file. A list of another length belongs to another model, and gets a warning.
    /// </summary>
    public static NlNames Beside(string nlPath, string extension, string synonym, int fewest, int most, List<string> warnings)
    {
        var path = NlFile.Stub(nlPath) + extension;
        if (!File.Exists(path)) return new NlNames(synonym, null);
        var lines = InputFile.Lines(InputFile.ReadBytes(path)).ConvertAll(line => line.Trim());
        lines.RemoveAll(line => line == "");
        if (lines.Count == fewest || lines.Count == most) return new NlNames(synonym, lines);
        warnings.Add($"{path} has {lines.Count} names where the model needs {most}, so it is not used.");
        return new NlNames(synonym, null);
    }

    public string? Given(int position) => position < lines?.Count ? lines[position] : null;

    public override string NameAt(int position) => Given(position) ?? $"{Name}[{position + 1}]";
}
