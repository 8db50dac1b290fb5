using System.CommandLine;
using CollusiveModels.Games;
using Microsoft.Extensions.Logging;

namespace CollusiveModels.Cli;

/// <summary>The options that say how to solve, shared by <c>solve</c> and <c>sweep</c>.</summary>
internal sealed class SolveArguments
{
    /// <summary>A longer limit would overflow the timers, and is as good as none.</summary>
    private const double LongestSeconds = 1e6;

    private readonly Option<double?> timeLimit = NumberOption.Create(
        "--time-limit", "SECONDS", "When to stop with the best plan so far; 30 for a game by default.",
        value => value > 0, "a positive number of seconds");

    private readonly Option<string> solver = new("--solver")
    {
        Description = "The solver for a method's subproblems or a .nl model.",
        HelpName = "builtin|newton|ipopt|ortools|EXECUTABLE",
    };

    private readonly Option<bool> verbose = new("--verbose") { Description = "Write the solvers' log to standard error." };

    private readonly Option<string> method = ChoiceOption.Create(
        "--method", "auto proves its answer, and is the default. The others are the paper's local methods.",
        "auto", "lower", "upper", "ncp", "mpec", "direct");

    private readonly Option<double?> gap = NumberOption.Create(
        "--gap", "GAP", "How far the log objective may lie below its proved bound; 1e-4 by default.",
        value => value > 0 && double.IsFinite(value), "a positive number, such as 1e-4");

    private readonly Option<double?> threads = NumberOption.Create(
        "--threads", "N", "The most cores to use; all by default.",
        value => value is >= 1 and <= 4096 && double.IsInteger(value), "a whole number from 1 to 4096");

    public SolveArguments(Command command)
    {
        foreach (var option in (Option[])[method, solver, gap, timeLimit, threads, verbose]) command.Add(option);
    }

    public Solver? Solver(ParseResult parsed) => parsed.GetValue(solver) is { } name ? SolverChoice.Parse(name) : null;

    public TimeSpan? TimeLimit(ParseResult parsed) =>
        parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, 1e-6, LongestSeconds)) : null;

    public ILogger? Logger(ParseResult parsed) =>
        parsed.GetValue(verbose) ? new ErrorLogger(parsed.InvocationConfiguration.Error) : null;

    /// <summary>Whether progress can be drawn in place: on a terminal, with no log running through it.</summary>
    public bool IsLive(ParseResult parsed) => !parsed.GetValue(verbose) && LiveBounds.Suits(parsed.InvocationConfiguration.Error);

    public CollusionOptions Options(ParseResult parsed)
    {
        var defaults = new CollusionOptions();
        return defaults with
        {
            Method = ChooseMethod(parsed),
            Solver = Solver(parsed),
            Gap = parsed.GetValue(gap) ?? defaults.Gap,
            TimeLimit = TimeLimit(parsed) ?? defaults.TimeLimit,
            MaxThreads = (int?)parsed.GetValue(threads) ?? defaults.MaxThreads,
            Logger = Logger(parsed),
        };
    }

    /// <summary>The global search takes no solver, so naming one picks a method that suits it.</summary>
    private CollusionMethod ChooseMethod(ParseResult parsed)
    {
        var named = CollusionNames.Method(parsed.GetValue(method));
        if (parsed.GetValue(solver) is null or "builtin") return named ?? CollusionMethod.Auto;
        if (named == CollusionMethod.Auto)
            throw new ModelException("--method auto takes no --solver. Leave it out, or give another method.");
        return named ?? (parsed.GetValue(solver) is "ortools" or "newton" ? CollusionMethod.Lower : CollusionMethod.Direct);
    }
}
