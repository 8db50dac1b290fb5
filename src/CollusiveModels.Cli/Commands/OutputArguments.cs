using System.CommandLine;
using System.Text;
using CollusiveModels.Files;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>Where results go: tables or JSON to standard output first, then the report and the CSV files.</summary>
internal sealed class OutputArguments
{
    public OutputArguments(Command command)
    {
        command.Add(Json);
        command.Add(Report);
        command.Add(Csv);
    }

    public Option<bool> Json { get; } = new("--json") { Description = "Print JSON in place of tables." };

    public Option<string> Report { get; } =
        new("--report") { Description = "Write a self-contained page with plots.", HelpName = "FILE.html" };

    public Option<string> Csv { get; } = new("--csv") { Description = "Write every figure as tidy tables.", HelpName = "FOLDER" };

    /// <summary>Refuses a place that cannot be written before the work is done, not after.</summary>
    public void Prepare(ParseResult parsed)
    {
        if (parsed.GetValue(Csv) is { } folder)
        {
            CreateFolder(Csv.Name, folder);
            foreach (var name in CsvTables.FileNames) Probe(Path.Combine(folder, name));
        }

        if (parsed.GetValue(Report) is not { } report) return;
        // The extension also keeps `--report game.json` from overwriting the game.
        if (Path.GetExtension(report).ToUpperInvariant() is not (".HTML" or ".HTM") || Directory.Exists(report))
            throw new ModelException($"--report is \"{report}\". Give the name of a file that ends in .html.");
        if (Path.GetDirectoryName(Path.GetFullPath(report)) is { } parent && !Directory.Exists(parent))
            throw new ModelException($"Cannot write {report}: the folder {parent} does not exist. Create it first.");
        Probe(report);
    }

    public static void CreateFolder(string option, string folder)
    {
        if (folder == "" || File.Exists(folder))
            throw new ModelException($"{option} is \"{folder}\", which is not a folder. Give a folder's name.");
        Directory.CreateDirectory(folder);
    }

    public void Write(ParseResult parsed, MarketAnalysis analysis)
    {
        var output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(Json)) PrintUtf8(output, stream => ResultFile.Write(stream, analysis));
        else SolutionTables.Summarise(analysis).Write(output);
        WriteFiles(parsed, [new SweepPoint(analysis)], () => HtmlReport.Of(analysis));
    }

    public void Write(ParseResult parsed, Sweep sweep)
    {
        var output = parsed.InvocationConfiguration.Output;
        if (parsed.GetValue(Json)) PrintUtf8(output, stream => SweepFile.Write(stream, sweep));
        else SweepTables.Summarise(sweep).Write(output);
        // An empty sweep must not replace the files of an earlier one.
        if (sweep.Points.Count > 0) WriteFiles(parsed, sweep.Points, () => HtmlReport.Of(sweep));
    }

    /// <summary>A failure of the tables does not cost the report.</summary>
    private void WriteFiles(ParseResult parsed, IReadOnlyList<SweepPoint> points, Func<string> page)
    {
        try
        {
            if (parsed.GetValue(Csv) is { } folder) CsvTables.Write(folder, points);
        }
        finally
        {
            if (parsed.GetValue(Report) is { } report) AtomicFile.WriteText(report, page());
        }
    }

    /// <summary>Makes and removes a file beside the target, as writing it will, and leaves the target as it is.</summary>
    private static void Probe(string path)
    {
        if (Directory.Exists(path)) throw new ModelException($"Cannot write {path}: it is a folder. Move it away.");
        var trial = Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            File.Create(trial, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"Cannot write {path}: its folder takes no new file. Choose another folder.", error);
        }
    }

    private static void PrintUtf8(TextWriter output, Action<Stream> write)
    {
        if (output is StreamWriter { AutoFlush: true } redirected)
        {
            write(redirected.BaseStream);
            return;
        }

        using var buffer = new MemoryStream();
        write(buffer);
        output.Write(Encoding.UTF8.GetString(buffer.ToArray()));
    }
}
