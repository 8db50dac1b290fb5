using System.Security.Cryptography;

namespace CollusiveModels.Ampl;

/// <summary>What a job is about, before the form of its input is chosen.</summary>
/// <param name="Name">The model's name.</param>
/// <param name="Categories">NEOS's categories that suit it, the best first.</param>
/// <param name="Describe">Fills the job's document for an input form.</param>
internal sealed record NeosPayload(string Name, string[] Categories, Func<NeosDocument, NeosInput, string> Describe)
{
    private static readonly string[] PairCategories = ["cp", "mpec", "nco"];

    public string? File { get; init; }

    public string? Hash { get; init; }

    public bool IsBinary { get; init; }

    public static NeosPayload Of(Model model, SolveContext? starts = null)
    {
        var payload = Of(model, new NlWriter(model).ToBytes(AmplFormat.Text));
        return starts?.Options.WarmStart is null ? payload
            : Of(model, new NlWriter(model) { Starts = starts }.ToBytes(AmplFormat.Text)) with { Hash = payload.Hash };
    }

    /// <summary>A model with its .nl file, which is sent as it is, so that the .sol answers that very file.</summary>
    public static NeosPayload Of(Model model, byte[] nl)
    {
        var isText = nl[0] == 'g';
        string Describe(NeosDocument document, NeosInput input) => input switch
        {
            NeosInput.Nl => isText ? document.ForNl(nl)
                : throw new ModelException("NEOS takes no binary file as NL input. Send it by Kestrel, or write it as text."),
            NeosInput.Kestrel => document.ForKestrel(nl),
            _ => document.ForAmpl(ModWriter.Write(model), data: ""),
        };
        return new NeosPayload(model.Name, CategoriesOf(model), Describe) { Hash = HashOf(nl), IsBinary = !isText };
    }

    public static string HashOf(byte[] nl) => Convert.ToHexStringLower(SHA256.HashData(nl));

    /// <summary>AMPL source that is sent as it is, so the request must ask for <see cref="NeosInput.Ampl"/>.</summary>
    public static NeosPayload Of(string name, ModText source, string data) =>
        new(name, source.Declarations.Contains("complements", StringComparison.Ordinal) ? PairCategories : ["nco", "minco"],
            (document, _) => document.ForAmpl(source, data));

    private static string[] CategoriesOf(Model model) => (model.Kind, model.HasIntegers) switch
    {
        (ModelKind.Mcp or ModelKind.Mpec, _) => PairCategories,
        (ModelKind.LinearProgram, true) => ["milp", "minco"],
        (ModelKind.LinearProgram, false) => ["lp", "nco", "milp"],
        (_, true) => ["minco", "go"],
        _ => ["nco", "go", "minco"],
    };
}
