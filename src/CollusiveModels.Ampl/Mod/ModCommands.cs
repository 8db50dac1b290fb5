using CollusiveModels.Printing;

namespace CollusiveModels.Ampl;

/// <summary>The AMPL commands that solve a model and print the lines that <see cref="AmplOutput"/> reads back.</summary>
internal static class ModCommands
{
    public const string Tag = "collusive";

    /// <summary>For source that is not ours and comes without commands: AMPL's own synonyms reach every variable.</summary>
    public const string ForAnyModel = $$"""
        solve;
        printf "\n{{Tag}} begin\n{{Tag}} code %d\n", solve_result_num;
        printf {j in 1.._nvars} "{{Tag}} value %s %.17g\n", _varname[j], _var[j];
        printf "{{Tag}} end\n";

        """;

    public static string Write(Model model, ModNames names, string objectiveName)
    {
        // GLPK knows neither let nor solve_result_num, and a linear model's verdict follows from its duals.
        var isLinear = model.Kind == ModelKind.LinearProgram;
        var hasPairs = model.Kind is ModelKind.Mcp or ModelKind.Mpec;
        string[] lines =
        [
            .. model.AllSuffixes.SelectMany(suffix => SuffixLines(model, names, objectiveName, suffix)),
            .. model.AllConstraints.Where(row => row.DualStart is not null && row.Complement is null && !isLinear)
                .Select(row => $"let {names.Rows[row.Index]} := {Numbers.Text(row.DualStart!.Value)};"),
            "solve;",
            $"printf \"\\n{Tag} begin\\n\";",
            .. isLinear ? Array.Empty<string>() : [$"printf \"{Tag} code %d\\n\", solve_result_num;"],
            .. names.Variables.Select(name => $"printf \"{Tag} value {name} %.17g\\n\", {name};"),
            .. names.Rows.Where(_ => !hasPairs).Select(name => $"printf \"{Tag} dual {name} %.17g\\n\", {name}.dual;"),
            $"printf \"{Tag} end\\n\";",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static IEnumerable<string> SuffixLines(Model model, ModNames names, string objectiveName, Suffix suffix)
    {
        // AMPL declares these two itself, and takes a basis status as a number only under another name.
        var name = suffix.Name == "sstatus" ? "sstatus_num" : suffix.Name;
        if (suffix.Name is not ("sstatus" or "relax")) yield return $"suffix {name} IN;";
        var values = suffix.OnVariables.OrderBy(set => set.Key).Select(set => (names.Variables[set.Key], set.Value))
            .Concat(suffix.OnConstraints.OrderBy(set => set.Key).Select(set => (names.Rows[set.Key], set.Value)))
            .Append((objectiveName, model.Objective is null ? 0 : suffix.OnObjective))
            .Append(("Initial", suffix.OnProblem));
        foreach (var (owner, value) in values)
        {
            if (value != 0) yield return $"let {owner}.{name} := {Numbers.Text(value)};";
        }
    }
}
