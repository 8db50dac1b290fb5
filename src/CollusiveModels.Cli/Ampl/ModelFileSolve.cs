using CollusiveModels.Ampl;

namespace CollusiveModels.Cli;

/// <summary><c>collusive solve MODEL.nl</c>.</summary>
internal static class ModelFileSolve
{
    public static int Run(
        string path, Solver? solver, SolveOptions options, bool json, TextWriter output,
        TextWriter errors, CancellationToken token)
    {
        var file = NlFile.Read(path);
        foreach (var warning in Warnings(file, solver)) errors.WriteLine($"warning: {Inert.Text(warning)}");
        return Report((solver ?? SolverChoice.For(file.Model)).Solve(file.Model, options, token), json, output);
    }

    /// <summary>Prints a result, and returns the exit code that goes with it.</summary>
    public static int Report(Result result, bool json, TextWriter output)
    {
        if (json) ResultJson.Write(result, output);
        else ResultTables.Write(result, output);

        // Duals cannot confirm an integer optimum, so there a checked point and the solver's word have to do.
        var isAnswered = result.IsSolved || (result is { StopReason: StopReason.Converged, Model.HasIntegers: true });
        return isAnswered ? ExitCode.Answered : ExitCode.Unanswered;
    }

    /// <summary>
    /// What the solve will leave unused. Suffixes that change the model, such as sosno, are refused and not merely named.
    /// </summary>
    public static List<string> Warnings(NlFile file, Solver? solver = null)
    {
        List<string> warnings = [.. file.Warnings];
        if (file.Model.AllSuffixes.Count == 0 || solver is ExecutableSolver or Solvers.MpecSolver { NlpSolver: ExecutableSolver })
            return warnings;
        var unused = file.Model.AllSuffixes.Select(suffix => suffix.Name)
            .Where(name => name is not ("sosno" or "ref" or "sos" or "sosref")).ToList();
        if (unused.Count > 0)
            warnings.Add($"These suffixes are meant for other solvers, and are not used: {string.Join(", ", unused)}.");
        return warnings;
    }
}
