using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Xml.Linq;

namespace CollusiveModels.Ampl.Tests;

/// <summary>How the loopback server spoils one call.</summary>
internal enum Mishap
{
    Unavailable,
    NotFound,
    WebPage,
    Fault,

    /// <summary>The call takes effect, and the connection closes before the answer.</summary>
    LostAnswer,
}

/// <summary>A server on 127.0.0.1 that speaks NEOS's XML-RPC. It shares no code with the client.</summary>
internal sealed class LoopbackNeos : IDisposable
{
    private static readonly string[] Listing =
    [
        "nco:Ipopt:GAMS", "nco:Ipopt:AMPL", "nco:Ipopt:NL", "nco:Knitro:AMPL", "cp:Knitro:AMPL", "cp:PATH:AMPL", "lp:GLPK:AMPL",
        "lp:Clp:MPS", "kestrel:Ipopt:AMPL",
    ];

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly TemporaryFolder folder = new();

    public LoopbackNeos()
    {
        listener.Start();
        _ = Task.Run(ServeAsync);
    }

    public NeosSettings Settings => new()
    {
        Endpoint = $"http://{listener.LocalEndpoint}",
        Email = "modeller@example.org",
        JobFolder = folder["jobs"],
        PollInterval = TimeSpan.FromMilliseconds(20),
        RetryDelay = TimeSpan.FromMilliseconds(1),
    };

    public List<LoopbackJob> Jobs { get; } = [];

    public ConcurrentQueue<string> Calls { get; } = [];

    /// <summary>Given a method's name, what goes wrong with this call of it.</summary>
    public Func<string, Mishap?> Spoil { get; set; } = _ => null;

    /// <summary>While set, jobs stay in the queue.</summary>
    public bool HoldsJobs { get; set; }

    /// <summary>If set, a job ends with this text and no solver is run.</summary>
    public string? Prose { get; set; }

    public string CompletionCode { get; set; } = "Normal";

    public string? Rejection { get; set; }

    public void Dispose()
    {
        listener.Dispose();
        folder.Dispose();
    }

    private async Task ServeAsync()
    {
        while (true)
        {
            using var client = await listener.AcceptTcpClientAsync();
            try
            {
                Serve(client.GetStream());
            }
            catch (IOException)
            {
                // The client stopped waiting.
            }
        }
    }

    private void Serve(Stream connection)
    {
        using var reader = new StreamReader(connection, Encoding.Latin1);
        var length = 0;
        while (reader.ReadLine() is { Length: > 0 } header)
            if (header.Split(':') is ["Content-Length", var value]) length = int.Parse(value, CultureInfo.InvariantCulture);
        var body = new char[length];
        if (length == 0 || reader.ReadBlock(body) < length) return;

        var call = XElement.Parse(Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(body)), LoadOptions.PreserveWhitespace);
        var method = call.Element("methodName")!.Value;
        Calls.Enqueue(method);
        var mishap = Spoil(method);
        var (status, text) = mishap switch
        {
            Mishap.Unavailable => (503, ""),
            Mishap.NotFound => (404, ""),
            Mishap.WebPage => (200, "<html><body>Down for maintenance<br></body></html>"),
            Mishap.Fault => (200, "<methodResponse><fault><value><struct><member><name>faultString</name>"
                + "<value><string>the queue is closed</string></value></member></struct></value></fault></methodResponse>"),
            _ => (200, new XElement("methodResponse", new XElement("params", new XElement("param",
                Encode(Answer(method, [.. call.Descendants("value").Select(value => value.Elements().Single())]))))).ToString()),
        };
        if (mishap == Mishap.LostAnswer) return;
        connection.Write(
            Encoding.UTF8.GetBytes($"HTTP/1.0 {status} -\r\nContent-Length: {Encoding.UTF8.GetByteCount(text)}\r\n\r\n{text}"));
    }

    private object Answer(string method, XElement[] arguments)
    {
        switch (method)
        {
            case "listAllSolvers":
                return Listing.Where(entry => !entry.StartsWith("kestrel", StringComparison.Ordinal)).ToArray();
            case "listSolversInCategory":
                return Listing.Select(entry => entry.Split(':', 2)).Where(e => e[0] == arguments[0].Value).Select(e => e[1])
                    .ToArray();
            case "submitJob":
                return Submit(XElement.Parse(arguments[0].Value), arguments.Length == 3 ? arguments[2].Value : "");
        }

        var job = Jobs.Find(job => arguments[0].Name == "int" && job.Number == (int)arguments[0]);
        if (job is null || job.Password != arguments[1].Value) return job is null ? "Unknown Job" : "Bad Password";
        return method switch
        {
            "getJobStatus" => HoldsJobs && !job.IsDone ? "Waiting" : job.Advance(Prose),
            "getCompletionCode" => CompletionCode,
            "getJobInfo" =>
                new[] { job.Field("category"), job.Field("solver"), job.Input, job.IsDone ? "Done" : "Running", CompletionCode },
            "getIntermediateResultsNonBlocking" => new object[] { job.Log[(int)arguments[2]..], job.Log.Length },
            "getFinalResults" => job.FinalResults,
            "getOutputFile" => arguments[2].Value == "ampl.sol" ? job.Solution : [],
            "killJob" => job.Kill(),
            _ => throw new InvalidOperationException($"NEOS has no method {method}."),
        };
    }

    private object[] Submit(XElement document, string clientInterface)
    {
        var job = new LoopbackJob(7001 + Jobs.Count, $"pw{Jobs.Count}XyZ", document);
        if (Rejection is not null) return [0, Rejection];
        if (job.Field("email") == "") return [0, "Error: an email address is required"];
        if (!Listing.Contains($"{job.Field("category")}:{job.Field("solver")}:{job.Input}")) return [0, "Error: no such solver"];
        if ((job.Field("category") == "kestrel") != (clientInterface == "kestrel")) return [0, "Error: wrong interface"];
        Jobs.Add(job);
        return [job.Number, job.Password];
    }

    private static XElement Encode(object value) => new("value", value switch
    {
        int number => new XElement("int", number),
        string text => new XElement("string", text),
        byte[] bytes => new XElement("base64", Convert.ToBase64String(bytes, Base64FormattingOptions.InsertLineBreaks)),
        _ => new XElement("array", new XElement("data", ((object[])value).Select(Encode))),
    });
}
