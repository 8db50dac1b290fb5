namespace CollusiveModels.Ampl;

/// <summary>Reads a text .sol file.</summary>
internal sealed class SolTextReader(string source, byte[] bytes)
{
    private const string OptionsMark = "Options";

    private readonly List<string> lines = InputFile.Lines(bytes);
    private int next;

    public static bool Recognises(byte[] bytes) => FindOptions(InputFile.Lines(bytes)) >= 0;

    public SolFile Read()
    {
        var mark = FindOptions(lines);
        if (mark < 0)
        {
            var start = lines.Find(line => line.Trim() != "") is { } first ? $"starts with {InputFile.Quote(first)}" : "is empty";
            throw new ModelException($"{source} is not a .sol file: it has no line '{OptionsMark}', and {start}.");
        }

        next = mark + 1;
        var options = ReadOptions();
        var (rows, duals) = ReadCounts("rows");
        var (variables, primals) = ReadCounts("variables");
        if (options.HasBoundTolerance)
            options = options with { BoundTolerance = NumberText.TryParse(Next(), out double t) ? t : 0 };
        var file = new SolFile
        {
            Message = string.Join('\n', lines.Take(mark).Select(line => line.TrimEnd())).Replace("\b", "").Trim(),
            Options = options,
            RowCount = rows,
            VariableCount = variables,
            Duals = ReadValues(duals),
            Primals = ReadValues(primals),
        };
        file = ReadTrailer(file);

        // Only the line break shows that the last value has all its digits, or that a code of 2 was not 200.
        var mayBeCut = file is { Suffixes.Count: 0, Code: null or (> 0 and < 100) }
            && bytes[^1] is not ((byte)'\n' or (byte)'\r');
        return mayBeCut ? throw Corrupt("the last line has no line break") : file;
    }

    private static int FindOptions(List<string> lines)
    {
        for (var i = 0; i + 1 < lines.Count; i++)
            if (lines[i].Trim() == OptionsMark && NumberText.TryParse(lines[i + 1], out int _)) return i;
        return -1;
    }

    private AmplOptions ReadOptions()
    {
        var count = Integer(Next());
        if (count is < 0 or > AmplOptions.MaxCount + 2)
            throw Corrupt($"{count} options are announced, and the format allows nine");
        var values = new List<int>();
        while (values.Count < count)
        {
            values.Add(Integer(Next()));
            // The count takes in vbtol as two more options.
            if (values is [_, 3]) count -= 2;
        }
        return new AmplOptions([.. values], 0);
    }

    private (int Size, int Present) ReadCounts(string what)
    {
        var (size, present) = (Integer(Next()), Integer(Next()));
        return size >= 0 && (present == 0 || present == size) ? (size, present)
            : throw Corrupt($"{present} values are announced for {size} {what}");
    }

    private double[] ReadValues(int count)
    {
        if (count > lines.Count - next) throw Corrupt($"{count} values should follow, but {lines.Count - next} lines do");
        var values = new double[count];
        for (var i = 0; i < count; i++) values[i] = Real(Next());
        return values;
    }

    private SolFile ReadTrailer(SolFile file)
    {
        var suffixes = new List<SolSuffix>();
        while (next < lines.Count)
        {
            switch (Words(Next()))
            {
                case []:
                    break;
                case ["objno", _, var code]:
                    file = file with { Code = Integer(code) is >= 0 and var known ? known : null };
                    break;
                case ["suffix", var kind, var count, _, _, var tableLines]:
                    suffixes.Add(ReadSuffix(Integer(kind), Integer(count), Integer(tableLines)));
                    break;
                default:
                    throw Corrupt($"expected 'objno' or 'suffix' after the values, but found {InputFile.Quote(lines[next - 1])}");
            }
        }
        return file with { Suffixes = suffixes };
    }

    private SolSuffix ReadSuffix(int kind, int count, int tableLines)
    {
        var name = Next().Trim();
        for (var i = 0; i < tableLines; i++) Next();
        var values = new Dictionary<int, double>();
        for (var i = 0; i < count; i++)
        {
            if (Words(Next()) is not [var index, var value]) throw Corrupt($"expected an index and a value of the suffix {name}");
            values[Integer(index)] = Real(value);
        }
        return SolSuffix.OfKind(name, kind, values);
    }

    private static string[] Words(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private string Next() => next < lines.Count ? lines[next++] : throw Corrupt("the file ends here, before the solution does");

    private int Integer(string text) =>
        NumberText.TryParse(text, out int value) ? value
            : throw Corrupt($"expected a whole number, but found {InputFile.Quote(text)}");

    private double Real(string text) =>
        NumberText.TryParse(text, out double value) ? value
            : throw Corrupt($"expected a number, but found {InputFile.Quote(text)}");

    private ModelException Corrupt(string problem) =>
        new($"{source}, line {next}: {problem}. The file is cut off or corrupt; run the solver again.");
}
