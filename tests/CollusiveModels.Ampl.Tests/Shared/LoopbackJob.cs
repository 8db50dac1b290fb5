using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace CollusiveModels.Ampl.Tests;

/// <summary>A job of <see cref="LoopbackNeos"/>. The real Ipopt solves a .nl file, and glpsol stands in for AMPL.</summary>
internal sealed class LoopbackJob(int number, string password, XElement document)
{
    private bool hasRun;

    public int Number => number;

    public string Password => password;

    public string Input => Field(Field("category") == "kestrel" ? "inputType" : "inputMethod");

    public bool IsDone { get; private set; }

    public byte[] Log { get; private set; } = [];

    public byte[] Solution { get; private set; } = [];

    public byte[] FinalResults => Field("category") == "kestrel" && Solution.Length > 0 ? Solution : Log;

    public string Field(string name) => document.Element(name)?.Value ?? "";

    /// <summary>Answers one question about the status: the first finds the job running, the second done.</summary>
    public string Advance(string? prose)
    {
        if (hasRun || IsDone)
        {
            IsDone = true;
            return "Done";
        }
        hasRun = true;
        Log = Encoding.UTF8.GetBytes(prose ?? $"*****\n Job# : {number}\n*****\n{Run()}");
        return "Running";
    }

    public string Kill()
    {
        IsDone = true;
        return $"Job #{number} has been killed";
    }

    private string Run()
    {
        using var folder = new TemporaryFolder();
        string[] options;
        if (Field("category") == "kestrel")
        {
            using var gzip =
                new GZipStream(new MemoryStream(Convert.FromBase64String(Field("nlfile"))), CompressionMode.Decompress);
            using (var file = File.Create(folder["ampl.nl"])) gzip.CopyTo(file);
            options = [.. Field("solver_options").Split('\n').Select(line => line.Split(':', 2))
                .Where(line => line[0] == "ipopt_options").SelectMany(line => line[1].Split(' '))];
        }
        else if (Input == "NL")
        {
            File.WriteAllText(folder["ampl.nl"], Field("model"));
            options = [.. Field("options").Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Replace(' ', '='))];
        }
        else
        {
            File.WriteAllText(folder["ampl.mod"], Field("model") + Field("data") + Field("commands"));
            return "Executing AMPL.\n" + Glpsol.Run(folder["ampl.mod"]);
        }

        var log = OutsideProgram.Run("ipopt", [folder["ampl"], "-AMPL", .. options]).Output;
        if (File.Exists(folder["ampl.sol"])) Solution = File.ReadAllBytes(folder["ampl.sol"]);
        return log;
    }
}
