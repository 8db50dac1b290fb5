namespace CollusiveModels.Ampl;

/// <summary>Where NEOS is, who is asking, and how patient to be.</summary>
public sealed record NeosSettings
{
    internal const string EmailVariable = "NEOS_EMAIL";
    internal const string EndpointVariable = "COLLUSIVE_NEOS_ENDPOINT";
    internal const string JobFolderVariable = "COLLUSIVE_NEOS_JOBS";
    internal const string PublicEndpoint = "https://neos-server.org:3333";

    /// <summary>Your own address, which NEOS requires with every job. By default the environment variable NEOS_EMAIL.</summary>
    public string? Email { get; init; } = FromEnvironment(EmailVariable);

    /// <summary>
    /// The XML-RPC address. By default the environment variable COLLUSIVE_NEOS_ENDPOINT, or else the public server.
    /// </summary>
    public string Endpoint { get; init; } = FromEnvironment(EndpointVariable) ?? PublicEndpoint;

    /// <summary>
    /// Where each job's number and password are saved. By default the environment variable COLLUSIVE_NEOS_JOBS,
    /// or else collusive/neos-jobs in your local application data.
    /// </summary>
    public string JobFolder { get; init; } = FromEnvironment(JobFolderVariable) ?? Path.Combine(
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "collusive", "neos-jobs");

    /// <summary>The longest pause between two questions about a running job. The first pauses are shorter.</summary>
    public TimeSpan PollInterval { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>How long one request may take.</summary>
    public TimeSpan RequestTimeout { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>How often a failed read is tried again. A submission is never tried again.</summary>
    public int Retries { get; init; } = 4;

    /// <summary>The pause before the first retry. Each further pause is twice the last.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    internal string RequireEmail() => Email?.Trim() switch
    {
        null or "" => throw new ModelException(
            $"NEOS needs your own email address with every job. Set {EmailVariable}, or give it as --email or " +
            "NeosSettings.Email."),
        var email when System.Net.Mail.MailAddress.TryCreate(email, out var parsed) && parsed.Address == email => email,
        var other => throw new ModelException($"'{other}' is not an email address. NEOS needs your own with every job."),
    };

    internal void Validate()
    {
        var areTimesValid = RetryDelay >= TimeSpan.Zero && PollInterval > TimeSpan.Zero && RequestTimeout > TimeSpan.Zero;
        if (Retries is < 0 or > 20 || !areTimesValid)
            throw new ModelException("NeosSettings needs from 0 to 20 Retries, and a positive PollInterval and RequestTimeout.");
    }

    private static string? FromEnvironment(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
