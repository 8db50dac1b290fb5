using System.CommandLine;
using CollusiveModels.Ampl;

namespace CollusiveModels.Cli;

/// <summary>The options of <c>collusive neos</c> that say which server and which job are meant.</summary>
internal sealed class NeosArguments
{
    public Option<string> Endpoint { get; } = new("--endpoint")
    {
        Description = $"The XML-RPC address; by default the job's own, {NeosSettings.EndpointVariable}, "
            + $"or {NeosSettings.PublicEndpoint}.",
        HelpName = "URL",
        Recursive = true,
    };

    public Option<string> Jobs { get; } = new("--jobs")
    {
        Description = $"Where job records are kept; by default {NeosSettings.JobFolderVariable}, or your local application data.",
        HelpName = "FOLDER",
        Recursive = true,
    };

    public Argument<int> Number { get; } = new("JOB") { Description = "The job's number." };

    public Option<string> Password { get; } =
        new("--password") { Description = "The password of a job that was not submitted from here." };

    public NeosSettings Settings(ParseResult parsed)
    {
        var defaults = new NeosSettings();
        return defaults with
        {
            Endpoint = parsed.GetValue(Endpoint) ?? defaults.Endpoint,
            JobFolder = parsed.GetValue(Jobs) ?? defaults.JobFolder,
        };
    }

    /// <summary>The job that the command line names, and a client for the server that has it.</summary>
    public async Task<(NeosClient Client, NeosJob Job)> OpenJobAsync(ParseResult parsed, CancellationToken token)
    {
        var (settings, number) = (Settings(parsed), parsed.GetValue(Number));
        if (parsed.GetValue(Password) is { } password)
        {
            using var asker = new NeosClient(settings);
            var recovered = await asker.RecoverAsync(number, password, token);
            return (new NeosClient(settings), recovered);
        }

        var job = new NeosJobStore(settings.JobFolder).Find(number) ?? throw new ModelException(
            $"{settings.JobFolder} has no record of job {number}. Check the number with `collusive neos jobs`, "
                + "or give --password.");
        return (new NeosClient(settings with { Endpoint = parsed.GetValue(Endpoint) ?? job.Endpoint ?? settings.Endpoint }), job);
    }
}
