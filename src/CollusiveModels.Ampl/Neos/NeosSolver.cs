namespace CollusiveModels.Ampl;

/// <summary>
/// Solves a model at NEOS: submits it, saves the job's record, waits, and checks the answer. Cancellation or the time
/// limit ends only the waiting, and <see cref="NeosClient.GetResultAsync"/> can pick the job up later.
/// </summary>
public sealed class NeosSolver : Solver
{
    private readonly NeosRequest request;
    private readonly NeosSettings settings;
    private readonly KnownSolver known;

    /// <summary>Chooses the solver and the server. Nothing is sent yet.</summary>
    /// <exception cref="ModelException">The settings have no email address.</exception>
    public NeosSolver(NeosRequest request, NeosSettings settings)
    {
        ArgumentNullException.ThrowIfNull(request);
        ArgumentNullException.ThrowIfNull(settings);
        settings.RequireEmail();
        (this.request, this.settings, known) = (request, settings, KnownSolver.Named(request.Solver));
    }

    /// <inheritdoc/>
    public override string Name => $"{request.Solver} at NEOS";

    /// <inheritdoc/>
    public override SolverFeatures Features => known.Features;

    /// <summary>Called with each job as soon as its record is saved, before the waiting starts.</summary>
    public Action<NeosJob>? Submitted { get; init; }

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context) =>
        known.Refusal(Name, model, context.Options) ?? RunAsync(model, context).GetAwaiter().GetResult();

    private async Task<SolverOutcome> RunAsync(Model model, SolveContext context)
    {
        using var client = new NeosClient(settings);
        using var deadline = Deadline.Of(context);
        NeosJob? job = null;
        try
        {
            var limited = request with { Options = known.WithLimit(request.Options, context.Options) };
            job = await client.SubmitAsync(NeosPayload.Of(model, context), limited, deadline.Token).ConfigureAwait(false);
            context.Log($"{job} is submitted, and its record is in {settings.JobFolder}.");
            Submitted?.Invoke(job);
            await client.WaitAsync(job, context.IsLogging ? context.Log : null, deadline.Token).ConfigureAwait(false);
            var saved = NeosClient.Interpret(job, await client.FetchAsync(job, deadline.Token).ConfigureAwait(false));
            return saved.Fits(model) ? saved.Outcome(model, order: null, context.Options)
                : new SolverOutcome(StopReason.SolverFailed, $"The result of {job} has {saved.Content}, unlike the model.");
        }
        catch (OperationCanceledException)
        {
            return Deadline.Reached(
                context, job is null ? "No job was submitted." : $"{job} goes on: fetch it later, or kill it.");
        }
        catch (NeosException error)
        {
            return new SolverOutcome(error.IsUnreachable ? StopReason.SolverUnavailable : StopReason.SolverFailed,
                error.Message + (error.IsUnreachable && job is not null ? $" {job} is saved, and can be fetched later." : ""));
        }
    }
}
