using System.Globalization;
using System.Text;
using CollusiveModels.Printing;

namespace CollusiveModels.Ampl;

/// <summary>Writes a .sol file in either encoding.</summary>
internal static class SolWriter
{
    public static void Write(SolFile file, Stream stream, AmplFormat format)
    {
        if (format == AmplFormat.Binary) WriteBinary(file, stream);
        else WriteText(file, stream);
    }

    private static void WriteText(SolFile file, Stream stream)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        foreach (var line in MessageLines(file)) text.WriteLine(line);
        text.WriteLine();
        text.WriteLine("Options");
        foreach (var count in Counts(file)) text.WriteLine(count.ToString(CultureInfo.InvariantCulture));
        if (file.Options.HasBoundTolerance) text.WriteLine(Numbers.Text(file.Options.BoundTolerance));
        for (var i = 0; i < file.Duals.Count; i++) text.WriteLine(Numbers.Text(file.Duals[i]));
        for (var j = 0; j < file.Primals.Count; j++) text.WriteLine(Numbers.Text(file.Primals[j]));
        text.WriteLine(string.Create(CultureInfo.InvariantCulture, $"objno {file.ObjectiveIndex} {file.Code ?? -1}"));
        foreach (var suffix in file.Suffixes) WriteText(suffix, text);
    }

    private static void WriteText(SolSuffix suffix, TextWriter text)
    {
        text.WriteLine($"suffix {suffix.Kind} {suffix.Values.Count} {Encoding.UTF8.GetByteCount(suffix.Name) + 1} 0 0");
        text.WriteLine(suffix.Name);
        foreach (var (index, value) in suffix.Values.OrderBy(pair => pair.Key)) text.WriteLine($"{index} {Numbers.Text(value)}");
    }

    private static void WriteBinary(SolFile file, Stream stream)
    {
        using var output = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        Record(output, record => record.Write("binary"u8));
        foreach (var line in MessageLines(file)) Record(output, record => record.Write(Encoding.UTF8.GetBytes(line)));
        Record(output, _ => { });
        Record(output, record =>
        {
            record.Write("Options"u8);
            foreach (var count in Counts(file)) record.Write(count);
            if (file.Options.HasBoundTolerance) record.Write(file.Options.BoundTolerance);
        });
        foreach (var values in new[] { file.Duals, file.Primals })
            Record(output, record => values.ToList().ForEach(record.Write));
        Record(output, record =>
        {
            record.Write(file.ObjectiveIndex);
            record.Write(file.Code ?? -1);
        });
        foreach (var suffix in file.Suffixes) Record(output, record => WriteBinary(suffix, record));
    }

    private static void WriteBinary(SolSuffix suffix, BinaryWriter record)
    {
        var name = Encoding.UTF8.GetBytes(suffix.Name + '\0');
        record.Write("\nSuffix\n"u8);
        foreach (var field in new[] { suffix.Kind, suffix.Values.Count, name.Length, 0 }) record.Write(field);
        record.Write(name);
        foreach (var (index, value) in suffix.Values.OrderBy(pair => pair.Key))
        {
            record.Write(index);
            if (suffix.IsInteger) record.Write((int)value);
            else record.Write(value);
        }
    }

    private static void Record(BinaryWriter output, Action<BinaryWriter> fill)
    {
        using var content = new MemoryStream();
        using var record = new BinaryWriter(content);
        fill(record);
        output.Write((int)content.Length);
        content.WriteTo(output.BaseStream);
        output.Write((int)content.Length);
    }

    /// <summary>An empty line ends the message, so the message may hold none.</summary>
    private static string[] MessageLines(SolFile file) => file.Message.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static int[] Counts(SolFile file)
    {
        // Readers look for the options to find the counts, and want three at least.
        var options = file.Options.Values.Length < 3 && !file.Options.HasBoundTolerance ? AmplOptions.Default : file.Options;
        return
        [
            options.Values.Length + (options.HasBoundTolerance ? 2 : 0), .. options.Values,
            file.RowCount, file.Duals.Count, file.VariableCount, file.Primals.Count,
        ];
    }
}
