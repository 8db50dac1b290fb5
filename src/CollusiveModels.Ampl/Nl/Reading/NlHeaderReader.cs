namespace CollusiveModels.Ampl;

/// <summary>Reads a .nl header, and refuses counts that contradict each other or that the file is too short to hold.</summary>
internal static class NlHeaderReader
{
    private const int BigEndian = 2;

    /// <summary>Returns the header, and a scanner that stands at the first segment.</summary>
    public static (NlHeader Header, NlScanner Segments) Read(string path, byte[] bytes)
    {
        if (bytes is not [(byte)'g' or (byte)'b' or (byte)'z' or (byte)'h', <= (byte)'9', ..])
        {
            throw new ModelException($"{path}, line 1: this is not a .nl file, which starts like 'g3 1 1 0' or 'b3 1 1 0'. "
                + "Write one with 'collusive export', AMPL's write command, Pyomo or JuMP.");
        }

        var text = new NlTextScanner(path, bytes);
        var form = text.Letter();
        var options = ReadOptions(text);

        var sizes = Line(text, required: 3, optional: 3);
        Require(text, (long)sizes[0] + sizes[1] + sizes[2] <= text.Remaining,
            $"the header claims {sizes[0]} variables, {sizes[1]} rows and {sizes[2]} objectives in a file of " +
            $"{bytes.Length} bytes");
        var logical = sizes[5] > 0 ? text.Lacks("logical constraints") : null;
        var nonlinear = Line(text, required: 2, optional: 4);
        Require(text, nonlinear[0] <= sizes[1] && nonlinear[1] <= sizes[2], "more rows or objectives are nonlinear than exist");
        Line(text, required: 2, optional: 0);
        var prefixes = Line(text, required: 2, optional: 1);
        Require(text, Math.Max(prefixes[0], prefixes[1]) <= sizes[0], "more variables are nonlinear than exist");
        var encoding = Line(text, required: 2, optional: 2);
        if (encoding[1] > 0)
            throw text.Lacks(logical is null ? "imported functions" : "imported functions and logical constraints");
        if (logical is not null) throw logical;
        var integers = Line(text, required: 2, optional: 3);
        Require(text, Total(integers) <= sizes[0], "more variables are integer than exist");
        var entries = Line(text, required: 2, optional: 0);
        Require(text, Total(entries) <= text.Remaining,
            $"the header claims {Total(entries)} entries in a file of {bytes.Length} bytes");
        Line(text, required: 2, optional: 0);
        var defined = Line(text, required: 5, optional: 0);
        Require(text, Total(defined) <= text.Remaining,
            $"the header claims {Total(defined)} defined variables in a file of {bytes.Length} bytes");

        var header = new NlHeader
        {
            Format = form == 'g' ? AmplFormat.Text : AmplFormat.Binary,
            Options = options,
            Variables = sizes[0],
            Rows = sizes[1],
            Objectives = sizes[2],
            NonlinearRows = nonlinear[0],
            NonlinearInRows = prefixes[0],
            NonlinearInObjectives = prefixes[1],
            NonlinearInBoth = prefixes[2],
            LinearBinaries = integers[0],
            LinearIntegers = integers[1],
            IntegersInBoth = integers[2],
            IntegersInRows = integers[3],
            IntegersInObjectives = integers[4],
            JacobianEntries = entries[0],
            GradientEntries = entries[1],
            DefinedInBoth = defined[0],
            DefinedInRows = defined[1],
            DefinedInObjectives = defined[2],
            DefinedInOne = defined[3] + defined[4],
        };
        return (header, form == 'g' ? text : new NlBinaryScanner(path, bytes, text.Position, form, encoding[2] == BigEndian));
    }

    private static AmplOptions ReadOptions(NlTextScanner text)
    {
        var count = text.HasField() ? text.Integer() : 0;
        Require(text, count is >= 0 and <= AmplOptions.MaxCount,
            $"the header claims {count} options, and the format allows nine");
        var options = new AmplOptions(new int[count], 0);
        for (var i = 0; i < count && text.HasField(); i++) options.Values[i] = text.Integer();
        if (options.HasBoundTolerance && text.HasField()) options = options with { BoundTolerance = text.Real() };
        text.SkipLine();
        return options;
    }

    private static int[] Line(NlTextScanner text, int required, int optional)
    {
        var counts = new int[required + optional];
        for (var i = 0; i < counts.Length && (i < required || text.HasField()); i++)
        {
            counts[i] = text.Integer();
            // Old writers put -1 in an optional field that they do not know.
            Require(text, counts[i] >= (i < required ? 0 : -1), $"the count {counts[i]} is negative");
            counts[i] = Math.Max(counts[i], 0);
        }
        text.SkipLine();
        return counts;
    }

    private static long Total(int[] counts)
    {
        var total = 0L;
        foreach (var count in counts) total += count;
        return total;
    }

    private static void Require(NlScanner scanner, bool holds, string problem)
    {
        if (!holds) throw scanner.Corrupt(problem);
    }
}
