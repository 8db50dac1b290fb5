namespace CollusiveModels.Ampl;

/// <summary>Writes the S segments.</summary>
internal static class NlSuffixWriter
{
    public static void Write(Model model, NlLayout layout, bool hasObjective, NlOutput output)
    {
        foreach (var suffix in model.AllSuffixes)
        {
            Write(suffix, SuffixTarget.Variables, suffix.OnVariables.Select(set => (layout.VariablePlaces[set.Key], set.Value)),
                output);
            Write(suffix, SuffixTarget.Rows, suffix.OnConstraints.Select(set => (layout.RowPlaces[set.Key], set.Value)), output);
            if (hasObjective) Write(suffix, SuffixTarget.Objectives, [(0, suffix.OnObjective)], output);
            Write(suffix, SuffixTarget.Problem, [(0, suffix.OnProblem)], output);
        }
    }

    private static void Write(Suffix suffix, SuffixTarget target, IEnumerable<(int Place, double Value)> values, NlOutput output)
    {
        var entries = values.Where(entry => entry.Value != 0).OrderBy(entry => entry.Place).ToList();
        if (entries.Count == 0) return;
        var isReal = suffix.IsReal || entries.Exists(entry => entry.Value != (int)entry.Value);
        output.Suffix((int)target | (isReal ? SolSuffix.RealFlag : 0), entries.Count, suffix.Name);
        foreach (var (place, value) in entries)
        {
            if (isReal) output.Entry(place, value);
            else output.WholeEntry(place, (int)value);
        }
    }
}
