using System.CommandLine;
using System.Globalization;
using System.Text;
using CollusiveModels.Ampl;

namespace CollusiveModels.Cli;

/// <summary><c>collusive neos submit</c>.</summary>
internal sealed class NeosSubmit
{
    private readonly Command command = new("submit", "Send a model, save the job's record, and print its number.");
    private readonly Argument<string> file = new("FILE") { Description = "A .nl or .mod file." };
    private readonly Option<string> solver =
        new("--solver") { Description = "A solver at NEOS, such as Ipopt or PATH.", HelpName = "NAME", Required = true };
    private readonly Option<string> email =
        new("--email") { Description = $"Your own address; {NeosSettings.EmailVariable} by default.", HelpName = "ADDRESS" };
    private readonly Option<string> input =
        ChoiceOption.Create("--input", "How the model is sent; by default the first that NEOS lists.", "nl", "kestrel", "ampl");
    private readonly Option<string> category =
        new("--category") { Description = "NEOS's category; by default one that suits the model.", HelpName = "NAME" };
    private readonly Option<string[]> options =
        new("--option") { Description = "An option for the solver. May be repeated.", HelpName = "KEY=VALUE" };
    private readonly Option<string> data = new("--data") { Description = "AMPL data for a .mod file.", HelpName = "FILE" };
    private readonly Option<string> commands =
        new("--commands") { Description = "AMPL commands for a .mod file.", HelpName = "FILE" };
    private readonly Option<bool> shortQueue =
        new("--short") { Description = "Use the queue that streams the log and allows five minutes." };
    private readonly Option<bool> wait = new("--wait") { Description = "Show the log, wait for the job and fetch its result." };
    private readonly NeosArguments arguments;
    private readonly NeosFetch fetch;

    private NeosSubmit(NeosArguments arguments)
    {
        this.arguments = arguments;
        command.Add(file);
        foreach (var option in (Option[])[solver, email, input, category, options, data, commands, shortQueue, wait])
            command.Add(option);
        fetch = new NeosFetch(command);
        NeosCommand.SetAction(command, RunAsync);
    }

    public static Command Create(NeosArguments arguments) => new NeosSubmit(arguments).command;

    private static string Text(string? path) => path is null ? "" : Encoding.UTF8.GetString(InputFile.ReadBytes(path));

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken token)
    {
        var (output, errors) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        var settings = arguments.Settings(parsed);
        using var client = new NeosClient(settings with { Email = parsed.GetValue(email) ?? settings.Email });
        var (path, request) = (parsed.GetRequiredValue(file), Request(parsed));
        var isSource = !path.EndsWith(".nl", StringComparison.OrdinalIgnoreCase);
        var payload = isSource ? SourcePayload(parsed, path, request) : ModelPayload(parsed, path, request);
        if (!parsed.GetValue(wait) && fetch.IsAskedFor(parsed))
            throw new ModelException("-o and --json are for a result. Add --wait, or fetch it later.");
        fetch.Prepare(parsed);

        if (isSource) request = request with { Input = NeosInput.Ampl };
        var job = await client.SubmitAsync(payload with { File = Path.GetFullPath(path) }, request, token);
        errors.WriteLine(
            Inert.Text($"{job} is submitted to {job.Solver}. Pick it up at any time with: collusive neos fetch {job.Number}"));
        if (!parsed.GetValue(wait))
        {
            output.WriteLine(job.Number.ToString(CultureInfo.InvariantCulture));
            return ExitCode.Answered;
        }

        await client.WaitAsync(job, line => errors.WriteLine(Inert.Text(line.Replace('\t', ' '))), token);
        return await fetch.RunAsync(client, job, parsed, token);
    }

    private NeosRequest Request(ParseResult parsed)
    {
        var keywords = new Dictionary<string, string>();
        foreach (var pair in (parsed.GetValue(options) ?? []).Select(option => option.Split('=', 2)))
            keywords[pair[0]] = pair.ElementAtOrDefault(1) ?? "";
        return new NeosRequest(parsed.GetRequiredValue(solver))
        {
            Input = parsed.GetValue(input) is { } form ? Enum.Parse<NeosInput>(form, ignoreCase: true) : null,
            Category = parsed.GetValue(category),
            Options = keywords,
            ShortQueue = parsed.GetValue(shortQueue),
        };
    }

    private NeosPayload ModelPayload(ParseResult parsed, string path, NeosRequest request)
    {
        if ((parsed.GetValue(data) ?? parsed.GetValue(commands)) is not null)
            throw new ModelException("--data and --commands are for a .mod file. A .nl file holds the whole model.");
        var nl = NlFile.Read(path);
        foreach (var warning in nl.Warnings) parsed.InvocationConfiguration.Error.WriteLine($"warning: {Inert.Text(warning)}");
        KnownSolver.Named(request.Solver).RequireSuitable(request.Solver, nl.Model);
        return NeosPayload.Of(nl.Model, InputFile.ReadBytes(path));
    }

    private NeosPayload SourcePayload(ParseResult parsed, string path, NeosRequest request)
    {
        if (!path.EndsWith(".mod", StringComparison.OrdinalIgnoreCase))
            throw new ModelException($"{path} is neither a .nl nor a .mod file. For a game, write one with `collusive export`.");
        if (request.Input is not (null or NeosInput.Ampl))
            throw new ModelException("A .mod file can only be sent with --input ampl.");
        var source = ModText.Parse(Text(path));
        if (parsed.GetValue(commands) is { } given) source = source with { Commands = Text(given) };
        if (source.Commands == "") source = source with { Commands = ModCommands.ForAnyModel };
        return NeosPayload.Of(Path.GetFileNameWithoutExtension(path), source, Text(parsed.GetValue(data)));
    }
}
