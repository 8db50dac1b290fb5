using System.Globalization;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>
/// An AMPL identifier for each of a model's objects, as near to its name as the language allows: q[A,north] is q_A_north.
/// Identifiers hold ASCII letters, digits and underscores only, so no name can act as code.
/// </summary>
internal sealed class ModNames
{
    /// <summary>Leaves room for a number, and for a label in a string, within GLPK's 100 characters.</summary>
    private const int Longest = 60;

    /// <summary>
    /// The reserved words of AMPL and GLPK, and the keywords, functions and built-in names that a declaration would hide.
    /// </summary>
    private const string Keywords =
        "Current IN INOUT Infinity Initial LOCAL OUT all alldiff and arc atleast atmost binary break by call card cd check close "
        + "coeff commands complements constraint contains continue cover cross data default delete diff dimen display div " +
            "drop else "
        + "end environ exactly exists exit expand fix for forall from function if in include integer inter interval less " +
            "let load "
        + "logical maximize minimize mod model net_in net_out node not numberof obj objective option or param print printf " +
            "problem "
        + "prod purge quit read redeclare reload remove repeat reset restore set setof shell shell_exitcode show solexpand " +
            "solution "
        + "solve solve_exitcode solve_message solve_result solve_result_num subj subject suffix sum symbolic symdiff table " +
            "then to "
        + "tr unfix union unload until update var while within write xref "
        + "abs acos acosh asin asinh atan atan2 atanh ceil cos cosh exp floor log log10 max min sin sinh sqrt tan tanh";

    private readonly HashSet<string> taken = [.. Keywords.Split(' ')];
    private readonly Dictionary<string, int> lastNumber = [];

    public ModNames(Model model)
    {
        // The variables choose first, so that their identifiers do not depend on the rest of the model.
        Variables = [.. model.AllVariables.Select(variable => Take(variable.Name))];
        Rows = [.. model.AllConstraints.Select(row => Take(row.Name))];
        Parameters = [.. model.AllParameters.Select(parameter => Take(parameter.Name))];
    }

    public string[] Variables { get; }

    public string[] Rows { get; }

    public string[] Parameters { get; }

    public string Of(Expression symbol) =>
        symbol is Variable variable ? Variables[variable.Index] : Parameters[((Parameter)symbol).Index];

    /// <summary>A new identifier like the name, with a number if the plain one is taken.</summary>
    public string Take(string name)
    {
        var plain = Identifier(name);
        var (identifier, number) = (plain, lastNumber.GetValueOrDefault(plain, 1));
        while (!taken.Add(identifier))
        {
            identifier = plain + "_" + (++number).ToString(CultureInfo.InvariantCulture);
            lastNumber[plain] = number;
        }

        return identifier;
    }

    /// <summary>AMPL's identifiers are ASCII, so accents are dropped and other letters spelt by their code points.</summary>
    private static string Identifier(string name)
    {
        const string Accented = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöùúûüýÿ";
        const string Unaccented = "AAAAAACEEEEIIIINOOOOOUUUUYaaaaaaceeeeiiiinooooouuuuyy";
        var text = new StringBuilder();
        foreach (var letter in name)
        {
            if (char.IsAsciiLetterOrDigit(letter)) text.Append(letter);
            else if (Accented.IndexOf(letter) is >= 0 and var position) text.Append(Unaccented[position]);
            else if (char.IsLetter(letter)) text.Append(CultureInfo.InvariantCulture, $"u{(int)letter:X4}");
            else if (text.Length > 0 && text[^1] != '_') text.Append('_');
        }

        // AMPL keeps names that start with an underscore for itself.
        var identifier = text.ToString(0, Math.Min(text.Length, Longest)).TrimEnd('_');
        return identifier == "" || char.IsAsciiDigit(identifier[0]) ? "x" + identifier : identifier;
    }
}
