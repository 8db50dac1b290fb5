namespace CollusiveModels.Ampl;

/// <summary>AMPL source in the two parts that NEOS asks for.</summary>
/// <param name="Declarations">The model.</param>
/// <param name="Commands">What solves it and prints the solution.</param>
internal sealed record ModText(string Declarations, string Commands)
{
    private const string Divider = "\n# Commands. At NEOS, all above is the model file and all below is the commands file.\n";

    /// <summary>
    /// Splits a file at the divider that <see cref="ToString"/> puts in. A file without one is all declarations.
    /// </summary>
    public static ModText Parse(string source) =>
        source.ReplaceLineEndings("\n").Split(Divider, 2) is [var declarations, var commands] ? new(declarations, commands)
            : new(source, "");

    public override string ToString() => Declarations + Divider + Commands;
}
