using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>
/// Submits jobs to a NEOS server and follows them. A job's number and password are saved as soon as NEOS gives them.
/// A call that only reads is retried with growing pauses; a job is never submitted twice.
/// </summary>
/// <remarks>
/// Methods throw <see cref="NeosException"/> when NEOS fails, and <see cref="ModelException"/> when the request is wrong.
/// </remarks>
public sealed class NeosClient : IDisposable
{
    private readonly NeosSettings settings;
    private readonly NeosChannel channel;
    private readonly NeosJobStore store;

    /// <summary>Creates a client. Nothing is sent yet.</summary>
    public NeosClient(NeosSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        (this.settings, channel, store) = (settings, new NeosChannel(settings), new NeosJobStore(settings.JobFolder));
    }

    /// <summary>The saved record of a job that was submitted from here, or null.</summary>
    public NeosJob? FindJob(int number) => store.Find(number);

    /// <summary>The solvers that take one of this library's input forms, as "category:solver:input".</summary>
    public async Task<IReadOnlyList<string>> ListSolversAsync(CancellationToken cancellationToken = default)
    {
        var all = await channel.ReadAsync("listAllSolvers", [], cancellationToken).ConfigureAwait(false);
        var kestrel = await channel.ReadAsync("listSolversInCategory", [NeosRoute.KestrelCategory], cancellationToken)
            .ConfigureAwait(false);
        return
        [
            .. Texts(all).Concat(Texts(kestrel).Select(entry => $"{NeosRoute.KestrelCategory}:{entry}"))
                .Where(entry => NeosRoute.Parse(entry) is not null).Distinct().Order(StringComparer.OrdinalIgnoreCase),
        ];
    }

    /// <summary>Submits a model, and returns without waiting for it.</summary>
    public Task<NeosJob> SubmitAsync(Model model, NeosRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(request);
        KnownSolver.Named(request.Solver).RequireSuitable(request.Solver, model);
        return SubmitAsync(NeosPayload.Of(model), request, cancellationToken);
    }

    /// <summary>How far the job has come.</summary>
    public async Task<NeosJobStatus> GetStatusAsync(NeosJob job, CancellationToken cancellationToken = default) =>
        await AskAsync("getJobStatus", job, [], cancellationToken).ConfigureAwait(false) switch
        {
            "Waiting" => NeosJobStatus.Waiting,
            "Running" => NeosJobStatus.Running,
            "Done" => NeosJobStatus.Done,
            var other => throw Unexpected("getJobStatus", other),
        };

    /// <summary>What the job has printed so far. In the long queue that is nothing until it ends.</summary>
    public async Task<string> GetLogAsync(NeosJob job, CancellationToken cancellationToken = default) =>
        Encoding.UTF8.GetString((await ReadLogAsync(job, 0, cancellationToken).ConfigureAwait(false)).Bytes);

    /// <summary>Waits until the job is done, and passes on each line of its log. Cancelling leaves the job running.</summary>
    public async Task WaitAsync(NeosJob job, Action<string>? log = null, CancellationToken cancellationToken = default)
    {
        var (offset, pause, unfinished) = (0, settings.PollInterval / 16, Array.Empty<byte>());
        while (true)
        {
            var status = await GetStatusAsync(job, cancellationToken).ConfigureAwait(false);
            if (log is not null && status != NeosJobStatus.Waiting)
            {
                (var bytes, offset) = await ReadLogAsync(job, offset, cancellationToken).ConfigureAwait(false);
                bytes = [.. unfinished, .. bytes];
                var end = status == NeosJobStatus.Done ? bytes.Length : Array.LastIndexOf(bytes, (byte)'\n') + 1;
                InputFile.Lines(bytes.AsSpan(0, end)).ForEach(log);
                unfinished = bytes[end..];
            }

            if (status == NeosJobStatus.Done) return;
            await Task.Delay(pause, cancellationToken).ConfigureAwait(false);
            pause = 2 * pause < settings.PollInterval ? 2 * pause : settings.PollInterval;
        }
    }

    /// <summary>
    /// Waits for the job and returns its result unchecked: the bytes of a .sol file, or for AMPL input the printed text.
    /// </summary>
    public async Task<byte[]> FetchAsync(NeosJob job, CancellationToken cancellationToken = default)
    {
        await WaitAsync(job, log: null, cancellationToken).ConfigureAwait(false);
        var completion = await AskAsync("getCompletionCode", job, [], cancellationToken).ConfigureAwait(false);
        var printed = Bytes(await AskAsync("getFinalResults", job, [], cancellationToken).ConfigureAwait(false));
        NeosException Failure(string what) => new($"{job} {what}. NEOS says: {AmplOutput.Prose(InputFile.Lines(printed))}");
        if (completion is not "Normal") throw Failure($"ended with the completion code '{completion}'");
        if (job.Input == NeosInput.Ampl) return printed;

        var sol = job.Input == NeosInput.Kestrel ? printed
            : Bytes(await AskAsync("getOutputFile", job, ["ampl.sol"], cancellationToken).ConfigureAwait(false));
        return SolFile.Recognises(sol) ? sol : throw Failure("ended without a solution");
    }

    /// <summary>Waits for the job and checks its result against the model that was submitted.</summary>
    public async Task<Result> GetResultAsync(NeosJob job, Model model, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        ArgumentNullException.ThrowIfNull(model);
        if (job.ModelHash is not null && job.ModelHash != NeosPayload.Of(model).Hash)
        {
            throw new ModelException(
                $"{job} was submitted with another model than \"{model.Name}\" is now. Build it as it was, with the same data.");
        }

        return Interpret(job, await FetchAsync(job, cancellationToken).ConfigureAwait(false)).Check(model);
    }

    /// <summary>Ends the job, and returns what NEOS says to that.</summary>
    public async Task<string> KillAsync(NeosJob job, CancellationToken cancellationToken = default) =>
        // Killing twice does no harm, so this is retried like a read.
        Encoding.UTF8.GetString(Bytes(await AskAsync("killJob", job, [], cancellationToken).ConfigureAwait(false))).Trim();

    /// <inheritdoc/>
    public void Dispose() => channel.Dispose();

    internal async Task<NeosJob> SubmitAsync(NeosPayload payload, NeosRequest request, CancellationToken cancellationToken)
    {
        var email = settings.RequireEmail();
        store.RequireWritable();
        var listed = await ListSolversAsync(cancellationToken).ConfigureAwait(false);
        var route = NeosRoute.Choose([.. listed.Select(NeosRoute.Parse).OfType<NeosRoute>()], request, payload);
        var document = payload.Describe(new NeosDocument(route, request, email), route.Input);
        cancellationToken.ThrowIfCancellationRequested();

        var answer = await channel.SendOnceAsync("submitJob",
            route.Input == NeosInput.Kestrel ? [document, "", "kestrel"] : [document],
            $"The job was not sent again, since NEOS may have it: look for a message to {email} before you submit once more.")
                .ConfigureAwait(false);
        if (answer is not (object[] and [int number, string password])) throw Unexpected("submitJob", answer);
        if (number <= 0) throw new NeosException($"NEOS refused the job: {AmplOutput.Prose(password.Split('\n'))}");

        var job = new NeosJob(number, password, route.Input)
        {
            Endpoint = settings.Endpoint,
            Solver = route.Solver,
            ModelName = payload.Name,
            ModelFile = payload.File,
            ModelHash = payload.Hash,
            Submitted = DateTimeOffset.UtcNow,
        };
        store.Save(job);
        return job;
    }

    /// <summary>The record of a job that was submitted elsewhere, from what NEOS knows of it.</summary>
    internal async Task<NeosJob> RecoverAsync(int number, string password, CancellationToken cancellationToken)
    {
        var job = new NeosJob(number, password, NeosInput.Ampl) { Endpoint = settings.Endpoint };
        var info = await AskAsync("getJobInfo", job, [], cancellationToken).ConfigureAwait(false);
        return NeosRoute.Parse(string.Join(':', Texts(info).Take(3))) is { } route
            ? job with { Input = route.Input, Solver = route.Solver } : job;
    }

    /// <summary>What was fetched is NEOS's doing, so a fault in it is not the user's.</summary>
    internal static SavedResult Interpret(NeosJob job, byte[] fetched)
    {
        try
        {
            return new SavedResult($"The result of {job}", fetched);
        }
        catch (ModelException error)
        {
            throw new NeosException(error.Message, error);
        }
    }

    private async Task<(byte[] Bytes, int Offset)> ReadLogAsync(NeosJob job, int offset, CancellationToken cancellationToken)
    {
        const string Method = "getIntermediateResultsNonBlocking";
        var answer = await AskAsync(Method, job, [offset], cancellationToken).ConfigureAwait(false);
        return answer is object[] and [var text, int next] ? (Bytes(text), next) : throw Unexpected(Method, answer);
    }

    private async Task<object> AskAsync(string method, NeosJob job, object[] more, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(job);
        if (job.Endpoint is not null && job.Endpoint.TrimEnd('/') != settings.Endpoint.TrimEnd('/'))
        {
            throw new ModelException(
                $"{job} is at {job.Endpoint}, and this client talks to {settings.Endpoint}. Use the job's endpoint.");
        }

        return await channel.ReadAsync(method, [job.Number, job.Password, .. more], cancellationToken)
            .ConfigureAwait(false) switch
        {
            "Unknown Job" =>
                throw new NeosException($"NEOS has no job {job.Number}. Check the number; NEOS also forgets old jobs."),
            "Bad Password" =>
                throw new NeosException($"NEOS does not accept the password for job {job.Number}. Take it from NEOS's email."),
            var answer => answer,
        };
    }

    private static IEnumerable<string> Texts(object answer) => (answer as object[] ?? []).OfType<string>();

    private static byte[] Bytes(object answer) => answer as byte[] ?? Encoding.UTF8.GetBytes(answer as string ?? "");

    private static NeosException Unexpected(string method, object answer) =>
        new($"NEOS gave an answer to {method} that is not understood: " +
            $"{InputFile.Quote(Encoding.UTF8.GetString(Bytes(answer)))}.");
}
