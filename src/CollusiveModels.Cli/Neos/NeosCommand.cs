using System.CommandLine;
using System.Globalization;
using CollusiveModels.Ampl;

namespace CollusiveModels.Cli;

/// <summary><c>collusive neos</c>: submits jobs, and picks them up again by their numbers.</summary>
internal sealed class NeosCommand
{
    private readonly NeosArguments arguments = new();

    private delegate Task JobAction(NeosClient client, NeosJob job, ParseResult parsed, CancellationToken token);

    public static Command Create() => new NeosCommand().Build();

    /// <summary>A failure at NEOS leaves the question unanswered. It is not bad input.</summary>
    public static void SetAction(Command command, Func<ParseResult, CancellationToken, Task<int>> action) =>
        command.SetAction(async (parsed, token) =>
        {
            try
            {
                return await action(parsed, token);
            }
            catch (NeosException error)
            {
                parsed.InvocationConfiguration.Error.WriteLine($"error: {Inert.Lines(error.Message)}");
                return ExitCode.Unanswered;
            }
        });

    private static void Print(ParseResult parsed, string text) =>
        parsed.InvocationConfiguration.Output.WriteLine(Inert.Lines(text.Replace('\t', ' ')));

    private Command Build() => new("neos", "Solve at NEOS, the free optimisation server.")
    {
        arguments.Endpoint,
        arguments.Jobs,
        NeosSubmit.Create(arguments),
        ForJob("status", "Say whether a job is waiting, running or done.",
            async (client, job, parsed, token) => Print(parsed, (await client.GetStatusAsync(job, token)).ToString())),
        Log(),
        Fetch(),
        ForJob("kill", "End a job.", async (client, job, parsed, token) => Print(parsed, await client.KillAsync(job, token))),
        Jobs(),
        Solvers(),
    };

    private Command ForJob(string name, string description, JobAction action)
    {
        var command = new Command(name, description) { arguments.Number, arguments.Password };
        SetAction(command, async (parsed, token) =>
        {
            var (client, job) = await arguments.OpenJobAsync(parsed, token);
            using (client) await action(client, job, parsed, token);
            return ExitCode.Answered;
        });
        return command;
    }

    private Command Log()
    {
        var follow = new Option<bool>("--follow") { Description = "Go on printing until the job is done." };
        var command = ForJob("log", "Print what a job has printed so far.", async (client, job, parsed, token) =>
        {
            if (parsed.GetValue(follow)) await client.WaitAsync(job, line => Print(parsed, line), token);
            else Print(parsed, (await client.GetLogAsync(job, token)).TrimEnd());
        });
        command.Add(follow);
        return command;
    }

    private Command Fetch()
    {
        var command = new Command(
            "fetch", "Wait for a job, and save and check its result.") { arguments.Number, arguments.Password };
        var fetch = new NeosFetch(command);
        SetAction(command, async (parsed, token) =>
        {
            fetch.Prepare(parsed);
            var (client, job) = await arguments.OpenJobAsync(parsed, token);
            using (client) return await fetch.RunAsync(client, job, parsed, token);
        });
        return command;
    }

    private Command Jobs()
    {
        var command = new Command("jobs", "List the jobs submitted from here.");
        command.SetAction(parsed =>
        {
            var folder = arguments.Settings(parsed).JobFolder;
            var store = new NeosJobStore(folder);
            var table = new TextTable($"Jobs in {folder}", "job", "model", "solver", "input", "submitted");
            foreach (var job in store.Numbers().Select(store.Find).OfType<NeosJob>())
            {
                table.Add(job.Number.ToString(CultureInfo.InvariantCulture), job.ModelName ?? "", job.Solver ?? "",
                    job.Input.ToString().ToLowerInvariant(), job.Submitted?.ToString("u", CultureInfo.InvariantCulture) ?? "");
            }

            table.Write(parsed.InvocationConfiguration.Output);
        });
        return command;
    }

    private Command Solvers()
    {
        var command = new Command("solvers", "List the solvers that take our input forms, as category:solver:input.");
        SetAction(command, async (parsed, token) =>
        {
            using var client = new NeosClient(arguments.Settings(parsed));
            Print(parsed, string.Join('\n', await client.ListSolversAsync(token)));
            return ExitCode.Answered;
        });
        return command;
    }
}
