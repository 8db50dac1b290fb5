using System.Text;
using CollusiveModels.Ampl;

namespace CollusiveModels.Cli;

/// <summary>
/// The keywords of <c>collusive STUB -AMPL</c>: those in the environment first, then those on the command line.
/// </summary>
internal sealed class DriverOptions
{
    public const string Variable = "collusive_options";

    public const string Help = """
        feastol     largest violation, complementarity and integrality residual of a solution (default 1e-6)
        max_iter    limit on iterations (default: the solver's own)
        method      builtin, newton, ipopt or ortools (default: builtin, and ortools for a linear model with integers)
        objno       which objective to use, counted from 1; 0 for none (default 1)
        opttol      largest stationarity residual of an optimum (default 1e-5)
        outlev      1 prints the iteration log (default 0)
        solver      the same as method
        time_limit  limit in seconds (default: none)
        wantsol     accepted as by other solvers; the .sol file is always written
        """;

    /// <summary>A longer limit would overflow the timers, and is as good as none.</summary>
    private const double LongestSeconds = 1e6;

    public DriverOptions(string? environment, ReadOnlySpan<string> arguments)
    {
        var words = new List<string>();
        Split(environment ?? "", words);
        foreach (var argument in arguments) Split(argument, words);
        for (var k = 0; k < words.Count; k += 2) Set(words[k], k + 1 < words.Count ? words[k + 1] : "");
    }

    public SolveOptions Solve { get; private set; } = new();

    public Solver? Solver { get; private set; }

    public int ObjectiveNumber { get; private set; } = 1;

    public bool Logs { get; private set; }

    /// <summary>
    /// Takes "name=value", "name value" and "name = value" alike, as AMPL's library does, and values in quotes.
    /// </summary>
    private static void Split(string text, List<string> words)
    {
        var (word, quote) = (new StringBuilder(), '\0');
        foreach (var letter in text)
        {
            if (quote == '\0' ? letter is '"' or '\'' : letter == quote) quote = quote == '\0' ? letter : '\0';
            else if (quote != '\0' || !(char.IsWhiteSpace(letter) || letter == '=')) word.Append(letter);
            else EndWord();
        }

        EndWord();

        void EndWord()
        {
            if (word.Length > 0) words.Add(word.ToString());
            word.Clear();
        }
    }

    private static double Positive(string name, string text) =>
        NumberText.TryParse(text, out double value) && value > 0 && double.IsFinite(value) ? value
            : throw Bad(name, text, "a positive number");

    private static int Whole(string name, string text) =>
        NumberText.TryParse(text, out double value) && value >= 0 && double.IsInteger(value) ? (int)Math.Min(value, int.MaxValue)
            : throw Bad(name, text, "a whole number, 0 or more");

    private static ModelException Bad(string name, string text, string remedy) =>
        new($"The option {name} is \"{text}\". Give {remedy}.");

    private void Set(string name, string text)
    {
        switch (name.ToLowerInvariant())
        {
            case "feastol":
                Solve = Solve with { FeasibilityTolerance = Positive(name, text) };
                break;
            case "opttol":
                Solve = Solve with { OptimalityTolerance = Positive(name, text) };
                break;
            case "max_iter":
                Solve = Solve with { IterationLimit = Whole(name, text) };
                break;
            case "time_limit":
                Solve = Solve with { TimeLimit = TimeSpan.FromSeconds(Math.Min(Positive(name, text), LongestSeconds)) };
                break;
            // Pyomo keeps an option named solver for itself, hence the second name.
            case "solver" or "method":
                Solver = SolverChoice.InProcess(text) ?? throw Bad(name, text, "builtin, newton, ipopt or ortools");
                break;
            case "objno":
                ObjectiveNumber = Whole(name, text);
                break;
            case "outlev":
                Logs = Whole(name, text) > 0;
                break;
            case "wantsol":
                Whole(name, text);
                break;
            default:
                throw new ModelException(
                    $"There is no option \"{name}\". `collusive -=` lists those that {Variable} and the command line take.");
        }
    }
}
