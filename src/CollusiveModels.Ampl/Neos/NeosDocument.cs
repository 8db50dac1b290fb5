using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace CollusiveModels.Ampl;

/// <summary>Builds the XML document that describes a job to NEOS.</summary>
internal sealed class NeosDocument(NeosRoute route, NeosRequest request, string email)
{
    /// <summary>NEOS's published limit on a submission.</summary>
    private const int MaxBytes = 16 << 20;

    public string ForNl(byte[] textNl) => Finish(
        new XElement("inputMethod", "NL"),
        Verbatim("model", Encoding.UTF8.GetString(textNl)),
        Verbatim("options", string.Concat(SolverKeywords.Checked(request.Options).Select(pair => $"{pair.Key} {pair.Value}\n"))));

    public string ForKestrel(byte[] nl)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true)) gzip.Write(nl);
        var options = $"kestrel_options:solver={LowerCaseSolver}\n";
        if (request.Options.Count > 0) options += $"{LowerCaseSolver}_options:{OptionLine}\n";
        return Finish(
            new XElement("inputType", "AMPL"),
            new XElement("solver_options", options),
            new XElement("nlfile", new XElement("base64", Convert.ToBase64String(packed.ToArray()))));
    }

    public string ForAmpl(ModText source, string data)
    {
        // The options go with the model, which is read first, so that they precede a solve command wherever it stands.
        var options = request.Options.Count == 0 ? "" : $"option {LowerCaseSolver}_options '{OptionLine.Replace("'", "''")}';\n";
        return Finish(
            new XElement("inputMethod", "AMPL"),
            Verbatim("model", options + source.Declarations), Verbatim("data", data),
            Verbatim("commands", source.Commands), Verbatim("comments", ""));
    }

    private string LowerCaseSolver => route.Solver.ToLowerInvariant();

    private string OptionLine => string.Join(' ', SolverKeywords.Assignments(request.Options));

    private static XElement Verbatim(string name, string text) => new(name, new XCData(text));

    private string Finish(params XElement[] content)
    {
        var document = new XElement("document",
            new XElement("category", route.Category), new XElement("solver", route.Solver), new XElement("email", email),
            new XElement("priority", request.ShortQueue ? "short" : "long"), content);
        var text = new StringBuilder();
        try
        {
            using var writer = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true, NewLineChars = "\n" });
            document.WriteTo(writer);
        }
        catch (ArgumentException error)
        {
            throw new ModelException($"The job cannot be sent as XML: {error.Message} Remove that character from the model.",
                error);
        }

        return text.Length <= MaxBytes ? text.ToString() : throw new ModelException(
            $"The job takes {text.Length >> 20} MB, and NEOS accepts {MaxBytes >> 20}. "
            + (route.Input == NeosInput.Kestrel ? "Solve it locally."
            : "Send it by Kestrel, which compresses it, or solve it locally."));
    }
}
