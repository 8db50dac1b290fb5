using System.ComponentModel;
using System.Diagnostics;

namespace CollusiveModels.Ampl;

/// <summary>
/// Solves a model with any program that speaks AMPL's protocol, such as ipopt, pathampl, knitro, bonmin or scip.
/// Each solve runs it in a private temporary folder, streams its output to the log, and ends it at the time limit.
/// </summary>
public sealed class ExecutableSolver : Solver
{
    private const string Stub = "model";

    private readonly string executable;
    private readonly KnownSolver known;

    /// <summary>Names the program. Whether it exists is found out when it is needed.</summary>
    /// <param name="executable">A name on PATH, or a path.</param>
    public ExecutableSolver(string executable)
    {
        if (string.IsNullOrWhiteSpace(executable))
            throw new ModelException("The solver's name is empty. Give a program on PATH, or a path.");
        this.executable = executable;
        Name = OperatingSystem.IsWindows() ? Path.GetFileNameWithoutExtension(executable) : Path.GetFileName(executable);
        known = KnownSolver.Named(Name);
    }

    /// <inheritdoc/>
    public override string Name { get; }

    /// <inheritdoc/>
    public override SolverFeatures Features => Takes ?? known.Features;

    /// <summary>
    /// What the program takes. By default what a solver of its name is known to take, and everything if it is not known.
    /// </summary>
    public SolverFeatures? Takes { get; init; }

    /// <summary>The program's own options, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; init; } = new Dictionary<string, string>();

    /// <summary>The encoding of the .nl file; text by default.</summary>
    public AmplFormat Format { get; init; }

    /// <summary>Whether the program is there to be run.</summary>
    public bool IsAvailable => ExecutableSearch.Find(executable) is not null;

    /// <inheritdoc/>
    protected override SolverOutcome Run(Model model, SolveContext context)
    {
        if (ExecutableSearch.Find(executable) is not { } program)
            return new SolverOutcome(StopReason.SolverUnavailable, ExecutableSearch.NotFound(executable));
        if (known.Refusal(Name, model, context.Options) is { } refusal) return refusal;

        var writer = new NlWriter(model) { Starts = context };
        var folder = Directory.CreateTempSubdirectory("collusive-");
        try
        {
            var stub = Path.Combine(folder.FullName, Stub);
            using (var file = File.Create(stub + ".nl")) writer.Write(file, Format);
            var start = Command(program, folder.FullName, known.WithLimit(Options, context.Options));
            using var deadline = Deadline.Of(context);
            var process = SolverProcess.Run(start, context.Log, deadline.Token);
            return process.ExitCode is null ? Deadline.Reached(context, $"{Name} was ended, and left no point.")
                : ReadAnswer(stub + ".sol", process, model, writer.Order, context.Options);
        }
        catch (Win32Exception error)
        {
            return new SolverOutcome(StopReason.SolverUnavailable,
                $"{program} cannot be run: {new Win32Exception(error.NativeErrorCode).Message}. "
                    + "Check that it is an executable for this system.");
        }
        finally
        {
            Remove(folder);
        }
    }

    private ProcessStartInfo Command(string program, string folder, Dictionary<string, string> options)
    {
        // SCIP ignores options on its command line, and reads this file instead.
        var isScip = Name.StartsWith("scip", StringComparison.OrdinalIgnoreCase);
        if (isScip && options.Count > 0)
        {
            File.WriteAllLines(Path.Combine(folder, "scip.set"),
                SolverKeywords.Checked(options).Select(pair => $"{pair.Key} = {pair.Value}"));
        }

        var assignments = isScip ? [] : SolverKeywords.Assignments(options);
        return new ProcessStartInfo(program, [Path.Combine(folder, Stub), "-AMPL", .. assignments]) { WorkingDirectory = folder };
    }

    private SolverOutcome ReadAnswer(string path, SolverProcess process, Model model, NlOrder order, SolveOptions options)
    {
        var ending = process.ExitCode == 0 ? "ended" : $"crashed or gave up, with exit code {process.ExitCode},";
        var said = process.LastLines.Count == 0
            ? "It printed nothing."
            : $"It last printed: {AmplOutput.Prose(process.LastLines)}";
        if (!File.Exists(path))
            return new SolverOutcome(StopReason.SolverFailed, $"{Name} {ending} and wrote no .sol file. {said}");
        try
        {
            const string Source = Stub + ".sol";
            return new SavedResult(Source, SolFile.Parse(Source, InputFile.ReadBytes(path))).Outcome(model, order, options);
        }
        catch (ModelException error)
        {
            return new SolverOutcome(StopReason.SolverFailed,
                $"{Name} {ending} and wrote a .sol file that cannot be used. {error.Message} {said}");
        }
    }

    private static void Remove(DirectoryInfo folder)
    {
        try
        {
            folder.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A file that a dying solver still holds is no reason to lose its result.
        }
    }
}
