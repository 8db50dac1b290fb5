using System.Net;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Carries XML-RPC calls to NEOS. A call that only reads is repeated after a failure; any other is sent once.</summary>
internal sealed class NeosChannel : IDisposable
{
    private readonly NeosSettings settings;
    private readonly Uri endpoint;
    private readonly HttpClient http;

    public NeosChannel(NeosSettings settings)
    {
        settings.Validate();
        this.settings = settings;
        if (!Uri.TryCreate(settings.Endpoint, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https"))
        {
            throw new ModelException(
                $"The NEOS endpoint '{settings.Endpoint}' is no address like {NeosSettings.PublicEndpoint}.");
        }

        endpoint = address;
        var handler = new SocketsHttpHandler
        {
            // Following a redirect would send a job a second time, and elsewhere.
            AllowAutoRedirect = false,
            // A connection that the server has since closed would fail a submission, and that is never tried again.
            PooledConnectionLifetime = TimeSpan.Zero,
            UseProxy = !endpoint.IsLoopback,
        };
        http = new HttpClient(handler) { Timeout = settings.RequestTimeout };
    }

    public async Task<object> ReadAsync(string method, object[] arguments, CancellationToken cancellationToken)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return await PostAsync(method, arguments, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error) when (IsTransportFailure(error, cancellationToken))
            {
                if (attempt == settings.Retries || IsPermanent(error))
                {
                    throw new NeosException($"NEOS at {settings.Endpoint} gave no usable answer to {method} in {attempt + 1} "
                        + $"{(attempt == 0 ? "try" : "tries")}: {Reason(error)}. Check the endpoint and the network.", error)
                    { IsUnreachable = true };
                }
                await Task.Delay(settings.RetryDelay * (1 << attempt), cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <summary>
    /// Sends a call that changes something. <paramref name="doubt"/> tells the user what a lost answer leaves open.
    /// </summary>
    public async Task<object> SendOnceAsync(string method, object[] arguments, string doubt)
    {
        try
        {
            // Not cancellable: the answer says what was done, and must not be lost.
            return await PostAsync(method, arguments, CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception error) when (IsTransportFailure(error, CancellationToken.None))
        {
            throw new NeosException($"NEOS at {settings.Endpoint} gave no usable answer to {method}: {Reason(error)}. {doubt}",
                error)
            { IsUnreachable = true };
        }
    }

    public void Dispose() => http.Dispose();

    private async Task<object> PostAsync(string method, object[] arguments, CancellationToken cancellationToken)
    {
        using var content = new StringContent(XmlRpc.Call(method, arguments), Encoding.UTF8, "text/xml");
        using var response = await http.PostAsync(endpoint, content, cancellationToken).ConfigureAwait(false);
        response.EnsureSuccessStatusCode();
        return XmlRpc.Response(await response.Content.ReadAsByteArrayAsync(cancellationToken).ConfigureAwait(false));
    }

    private static bool IsTransportFailure(Exception error, CancellationToken cancellationToken) =>
        error is HttpRequestException or IOException or FormatException
        || (error is OperationCanceledException && !cancellationToken.IsCancellationRequested);

    private static bool IsPermanent(Exception error) => error is HttpRequestException
    {
        StatusCode: < HttpStatusCode.InternalServerError and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests),
    };

    private static string Reason(Exception error) => error switch
    {
        HttpRequestException { StatusCode: { } status } => $"HTTP status {(int)status}",
        OperationCanceledException => "the request timed out",
        FormatException => error.Message.TrimEnd('.'),
        _ => error.GetBaseException().Message.TrimEnd('.'),
    };
}
