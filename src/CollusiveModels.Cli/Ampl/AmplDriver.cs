using CollusiveModels.Ampl;
using CollusiveModels.Printing;

namespace CollusiveModels.Cli;

/// <summary><c>collusive STUB -AMPL</c>: the solver's side of AMPL's protocol, which Pyomo and JuMP speak too.</summary>
/// <remarks>Such callers start the program once for each solve, so this path loads no command-line library.</remarks>
internal static class AmplDriver
{
    private static string Product => $"collusive {typeof(AmplDriver).Assembly.GetName().Version!.ToString(3)}";

    public static bool Handles(string[] args) => args is ["-v" or "-="] or ["-s", _, ..] or [_, "-AMPL", ..];

    public static int Run(string[] args) =>
        Run(args, Environment.GetEnvironmentVariable(DriverOptions.Variable), Console.Out, Console.Error);

    /// <summary>Exits with 0 whenever it writes a .sol file, since the verdict is in that file.</summary>
    public static int Run(string[] args, string? environment, TextWriter output, TextWriter errors)
    {
        if (args is [var question])
        {
            output.WriteLine(question == "-v" ? Product : DriverOptions.Help);
            return ExitCode.Answered;
        }

        var stub = NlFile.Stub(args[0] == "-s" ? args[1] : args[0]);
        // A caller that finds an old .sol after a failure would take it for the answer.
        if (File.Exists(stub + ".sol")) File.Delete(stub + ".sol");
        var options = new DriverOptions(environment, args.AsSpan(2));
        using var interruption = new Interruption(errors, CancellationToken.None);
        Solve(stub, options, output, interruption.Token);
        return ExitCode.Answered;
    }

    private static void Solve(string stub, DriverOptions options, TextWriter output, CancellationToken token)
    {
        var file = NlReader.Read(stub + ".nl", options.ObjectiveNumber - 1);
        var solve = options.Logs ? options.Solve with { Logger = new ErrorLogger(output) } : options.Solve;
        var result = (options.Solver ?? SolverChoice.For(file.Model)).Solve(file.Model, solve, token);

        var message = $"{Product}: {result.Message}";
        if (result.Point is not null && file.Model.HasObjective) message += $"\nObjective {Numbers.Text(result.Objective)}";
        foreach (var warning in ModelFileSolve.Warnings(file)) message += "\n" + warning;
        (file.ToSol(result) with { Message = message }).Write(stub + ".sol");
        output.WriteLine(Inert.Lines(message));
    }
}
