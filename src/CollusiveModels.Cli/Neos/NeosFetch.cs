using System.CommandLine;
using System.Text;
using CollusiveModels.Ampl;
using CollusiveModels.Files;

namespace CollusiveModels.Cli;

/// <summary>
/// Brings a job's result home: saves it where asked, and checks it if the submitted .nl file is still as it was.
/// </summary>
internal sealed class NeosFetch
{
    private readonly Option<string> target =
        new("--output", "-o") { Description = "Save the result: a .sol, or the text of an AMPL job.", HelpName = "FILE" };
    private readonly Option<bool> json = new("--json") { Description = "Print the checked result as JSON." };

    public NeosFetch(Command command)
    {
        command.Add(target);
        command.Add(json);
    }

    public bool IsAskedFor(ParseResult parsed) => parsed.GetValue(target) is not null || parsed.GetValue(json);

    /// <summary>Refuses a place that cannot be written before the waiting, not after.</summary>
    public void Prepare(ParseResult parsed)
    {
        if (parsed.GetValue(target) is not { } path) return;
        if (path == "" || Directory.Exists(path) || Path.GetExtension(path).ToUpperInvariant() is ".NL" or ".MOD" or ".JSON")
            throw new ModelException($"-o is \"{path}\". Give the name of a .sol or .txt file.");
        if (Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder && !Directory.Exists(folder))
            throw new ModelException($"Cannot write {path}: the folder {folder} does not exist. Create it first.");
    }

    public async Task<int> RunAsync(NeosClient client, NeosJob job, ParseResult parsed, CancellationToken token)
    {
        var (output, errors, path) =
            (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error, parsed.GetValue(target));
        var bytes = await client.FetchAsync(job, token);
        if (path is not null) AtomicFile.Write(path, stream => stream.Write(bytes));
        if (SubmittedFile(job) is { } file)
            return ModelFileSolve.Report(file.Check(NeosClient.Interpret(job, bytes), null), parsed.GetValue(json), output);

        if (parsed.GetValue(json))
            throw new ModelException($"--json needs the .nl file of {job} as it was submitted, to check the result against.");
        var text = job.Input == NeosInput.Ampl ? Encoding.UTF8.GetString(bytes) : NeosClient.Interpret(job, bytes).Message;
        output.WriteLine(Inert.Lines(text.Replace('\t', ' ').TrimEnd()));
        var code = NeosClient.Interpret(job, bytes).Code;
        errors.WriteLine(
            "The result is not checked against a model. Save it with -o, and give it to `collusive compare` or " +
            "Model.ReadResult.");
        return code is null or < 100 ? ExitCode.Answered : ExitCode.Unanswered;
    }

    private static NlFile? SubmittedFile(NeosJob job) =>
        File.Exists(job.ModelFile) && NeosPayload.HashOf(InputFile.ReadBytes(job.ModelFile)) == job.ModelHash
            ? NlFile.Read(job.ModelFile) : null;
}
