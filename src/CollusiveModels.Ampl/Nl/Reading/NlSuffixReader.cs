namespace CollusiveModels.Ampl;

/// <summary>Reads an S segment into the model's suffix of that name.</summary>
internal static class NlSuffixReader
{
    public static void Read(NlScanner input, NlHeader header, Model model, int objectiveIndex)
    {
        var (kind, count, name) = (input.Integer(), input.Count(), input.Name());
        input.EndLine();
        var suffix = Named(input, model, name);
        var (target, isReal) = ((SuffixTarget)(kind & 3), (kind & SolSuffix.RealFlag) != 0);
        suffix.IsReal |= isReal;
        var (size, what) = target switch
        {
            SuffixTarget.Variables => (header.Variables, "variable"),
            SuffixTarget.Rows => (header.Rows, "row"),
            SuffixTarget.Objectives => (header.Objectives, "objective"),
            _ => (1, "problem"),
        };

        for (var k = 0; k < count; k++)
        {
            var (index, value) = (input.Index(size, what), isReal ? input.Real() : input.Integer());
            input.EndLine();
            if (target == SuffixTarget.Variables) suffix.OnVariables[index] = value;
            else if (target == SuffixTarget.Rows) suffix.OnConstraints[index] = value;
            else if (target == SuffixTarget.Problem) suffix.OnProblem = value;
            else if (index == objectiveIndex) suffix.OnObjective = value;
        }
    }

    private static Suffix Named(NlScanner input, Model model, string name)
    {
        try
        {
            return model.Suffix(name);
        }
        catch (ModelException)
        {
            throw input.Corrupt($"{InputFile.Quote(name)} cannot name a suffix");
        }
    }
}
