using System.Globalization;

namespace CollusiveModels.Ampl;

/// <summary>The ten lines of counts that open a .nl file.</summary>
internal sealed record NlHeader
{
    public AmplFormat Format { get; init; }

    public AmplOptions Options { get; init; } = AmplOptions.Default;

    public int Variables { get; init; }

    public int Rows { get; init; }

    public int Objectives { get; init; }

    public int Ranges { get; init; }

    public int Equalities { get; init; }

    public int NonlinearRows { get; init; }

    public int NonlinearObjectives { get; init; }

    public int LinearPairs { get; init; }

    public int NonlinearPairs { get; init; }

    /// <summary>Complementarity pairs whose variable has two finite bounds.</summary>
    public int BoxedPairs { get; init; }

    /// <summary>Complementarity pairs whose variable has one bound, other than a lower bound of zero.</summary>
    public int ShiftedPairs { get; init; }

    /// <summary>The length of the prefix of variables that holds all those that are nonlinear in a row.</summary>
    public int NonlinearInRows { get; init; }

    /// <summary>The length of the prefix of variables that holds all those that are nonlinear in an objective.</summary>
    public int NonlinearInObjectives { get; init; }

    public int NonlinearInBoth { get; init; }

    public int LinearBinaries { get; init; }

    public int LinearIntegers { get; init; }

    public int IntegersInBoth { get; init; }

    public int IntegersInRows { get; init; }

    public int IntegersInObjectives { get; init; }

    public int JacobianEntries { get; init; }

    public int GradientEntries { get; init; }

    public int LongestRowName { get; init; }

    public int LongestVariableName { get; init; }

    public int DefinedInBoth { get; init; }

    public int DefinedInRows { get; init; }

    public int DefinedInObjectives { get; init; }

    /// <summary>Defined variables that a single row or objective uses.</summary>
    public int DefinedInOne { get; init; }

    public int DefinedVariables => DefinedInBoth + DefinedInRows + DefinedInObjectives + DefinedInOne;

    /// <summary>Position alone says whether a variable is integer: those close each group of variables.</summary>
    public bool IsInteger(int variable)
    {
        if (variable < NonlinearInBoth) return variable >= NonlinearInBoth - IntegersInBoth;
        if (variable < NonlinearInRows) return variable >= NonlinearInRows - IntegersInRows;
        if (variable < NonlinearInObjectives) return variable >= NonlinearInObjectives - IntegersInObjectives;
        return variable >= Variables - LinearBinaries - LinearIntegers;
    }

    /// <summary>The header as this library writes it. The flag on line 6 asks for a status and suffixes in the .sol.</summary>
    public string ToText()
    {
        var (letter, arithmetic) = Format == AmplFormat.Binary ? ('b', 1) : ('g', 0);
        return letter + "3 1 1 0\n"
            + Line("variables, rows, objectives, ranges, equalities", Variables, Rows, Objectives, Ranges, Equalities)
            + Line("nonlinear rows, objectives; complementarities",
                NonlinearRows, NonlinearObjectives, LinearPairs, NonlinearPairs, BoxedPairs, ShiftedPairs)
            + Line("network rows", 0, 0)
            + Line("variables nonlinear in rows, objectives, both", NonlinearInRows, NonlinearInObjectives, NonlinearInBoth)
            + Line("arcs, functions, byte order, flags", 0, 0, arithmetic, 1)
            + Line("linear binaries, integers; nonlinear integers",
                LinearBinaries, LinearIntegers, IntegersInBoth, IntegersInRows, IntegersInObjectives)
            + Line("Jacobian, gradient entries", JacobianEntries, GradientEntries)
            + Line("longest row, variable name", LongestRowName, LongestVariableName)
            + Line("defined variables", DefinedInBoth, DefinedInRows, DefinedInObjectives, 0, 0);
    }

    private static string Line(string comment, params int[] counts)
    {
        var line = "";
        foreach (var count in counts) line += " " + count.ToString(CultureInfo.InvariantCulture);
        return line + "\t# " + comment + "\n";
    }
}
