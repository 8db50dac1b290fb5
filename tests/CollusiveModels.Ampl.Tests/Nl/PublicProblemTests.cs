using System.Collections.Concurrent;

namespace CollusiveModels.Ampl.Tests;

/// <summary>Holds the reader, the compiler and the writer to AMPL's own library on files that other tools wrote.</summary>
internal sealed class PublicProblemTests
{
    /// <summary>Files whose derivatives AMPL's library gets wrong as published. Their values are still compared.</summary>
    private static readonly string[] WrongDerivatives =
    [
        "hs085", // Some J segments leave out a variable that the rows depend on.
        "hs071_free_constraint", // The k segment miscounts.
        "balassign1", "magic", "numberof", // It gives numberof, a step function, a slope.
        "commonexpr2", // It gives sqrt a slope of 0 at 0.
    ];

    [TestCase("format")]
    [TestCase("nlp")]
    [TestCase("mcp")]
    [TestCase("mpec")]
    public void EveryFile_ReadAndRewritten_AgreesWithAmplsLibrary(string kind)
    {
        var root = Requires.PublicProblems();
        Requires.Executable("ipopt");
        var listed = File.ReadLines(Path.Combine(root, "index.tsv")).Select(line => line.Split('\t')).Where(row => row[1] == kind)
            .ToList();
        using var folder = new TemporaryFolder();
        var faults = new ConcurrentBag<string>();
        var compared = 0;

        Parallel.For(0, listed.Count, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, k =>
        {
            var (path, features) = (Path.Combine(root, listed[k][0]), listed[k][8]);
            var original = Evaluation.ByAmplLibrary(path);
            if (Load(path, features, original, faults) is not { } file || original is null) return;
            var format = k % 2 == 0 ? AmplFormat.Text : AmplFormat.Binary;
            foreach (var fault in Compare(file, original, folder[$"{k}.nl"], format)) faults.Add($"{listed[k][0]}: {fault}");
            Interlocked.Increment(ref compared);
        });

        TestContext.Out.WriteLine($"{compared} of {listed.Count} compared");
        Assert.That(string.Join('\n', faults.Order()), Is.Empty);
        Assert.That(compared, Is.GreaterThan(listed.Count / 2));
    }

    private static NlFile? Load(string path, string features, Evaluation? original, ConcurrentBag<string> faults)
    {
        var lacking = features.Contains("imported-func") ? "imported functions"
            : features.Contains("logical") ? "logical constraints" : null;
        try
        {
            var file = NlFile.Read(path);
            if (lacking is not null) faults.Add($"{path} has {lacking}, and was not refused.");
            return file;
        }
        catch (ModelException error)
        {
            // A few published files are corrupt, and AMPL's library refuses them too.
            var isRight = lacking is not null ? error.Message.Contains(lacking)
                : original is null && OutsideProgram.Run("ipopt", path, "--eval").Output.Contains("bad line");
            if (!isRight) faults.Add(error.Message);
            return null;
        }
    }

    private static IEnumerable<string> Compare(NlFile file, Evaluation original, string copy, AmplFormat format)
    {
        var model = file.Model;
        if (WrongDerivatives.Contains(model.Name)) return CompareValues(model, original, copy, format);
        var ours = original.Disagreements(Evaluation.ByCompiler(model)).Select(fault => $"compiled {fault}");
        var rewritten = Evaluation.OfWritten(model, copy, format) is { } evaluation ? original.Disagreements(evaluation)
            : ["not evaluated"];
        return ours.Concat(rewritten.Select(fault => $"rewritten as {format} {fault}"));
    }

    private static List<string> CompareValues(Model model, Evaluation original, string copy, AmplFormat format)
    {
        var faults = original.Disagreements(Evaluation.ByCompiler(model), valuesOnly: true);
        foreach (var variable in model.AllVariables) variable.StartAt(variable.Start + 0.25);
        return [.. faults,
            .. Evaluation.OfWritten(model, copy, format)?.Disagreements(Evaluation.ByCompiler(model)) ?? ["not evaluated"]];
    }
}
