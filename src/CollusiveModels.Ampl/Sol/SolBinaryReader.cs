using System.Buffers.Binary;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Reads a binary .sol file: records with their length before and after, as Fortran writes them.</summary>
internal sealed class SolBinaryReader(string source, byte[] bytes)
{
    private int position;

    public static bool Recognises(byte[] bytes) => bytes.AsSpan().StartsWith("\u0006\0\0\0binary"u8);

    public SolFile Read()
    {
        Record();
        var message = new List<string>();
        for (var line = Record(); !line.IsEmpty; line = Record()) message.Add(Encoding.UTF8.GetString(line).TrimEnd());

        var length = Int32();
        if (!Take(7).SequenceEqual("Options"u8)) throw Corrupt("expected the record 'Options'");
        var options = ReadOptions();
        var (rows, duals, variables, primals) = (Int32(), Int32(), Int32(), Int32());
        // AMPL's library leaves vbtol out of the record's length, so the content is read by its own counts.
        if (options.HasBoundTolerance) options = options with { BoundTolerance = Double() };
        Close(length);

        var file = new SolFile
        {
            Message = string.Join('\n', message).Replace("\b", "").Trim(),
            Options = options,
            RowCount = rows,
            VariableCount = variables,
            Duals = ReadValues(duals, rows),
            Primals = ReadValues(primals, variables),
        };
        if (position == bytes.Length) return file;

        var verdict = Record();
        var code = verdict.Length >= 8 ? BinaryPrimitives.ReadInt32LittleEndian(verdict[4..]) : -1;
        var suffixes = new List<SolSuffix>();
        while (position < bytes.Length) suffixes.Add(ReadSuffix());
        return file with { Code = code >= 0 ? code : null, Suffixes = suffixes };
    }

    private AmplOptions ReadOptions()
    {
        var count = Int32();
        if (count is < 0 or > AmplOptions.MaxCount + 2)
            throw Corrupt($"{count} options are announced, and the format allows nine");
        var values = new List<int>();
        while (values.Count < count)
        {
            values.Add(Int32());
            // The count takes in vbtol as two more options.
            if (values is [_, 3]) count -= 2;
        }
        return new AmplOptions([.. values], 0);
    }

    private double[] ReadValues(int count, int size)
    {
        var record = Record();
        if (size < 0 || (count != 0 && count != size) || record.Length != 8L * count)
            throw Corrupt($"{count} of {size} values are announced, and their record has {record.Length} bytes");
        var values = new double[count];
        for (var i = 0; i < count; i++) values[i] = BinaryPrimitives.ReadDoubleLittleEndian(record[(8 * i)..]);
        return values;
    }

    private SolSuffix ReadSuffix()
    {
        var length = Int32();
        if (!Take(8).SequenceEqual("\nSuffix\n"u8)) throw Corrupt("expected a suffix");
        var (kind, count, nameLength, tableLength) = (Int32(), Int32(), Int32(), Int32());
        var values = new Dictionary<int, double>();
        var suffix = SolSuffix.OfKind(Encoding.UTF8.GetString(Take(nameLength)).TrimEnd('\0'), kind, values);
        Take(tableLength);
        for (var i = 0; i < count; i++) values[Int32()] = suffix.IsInteger ? Int32() : Double();
        Close(length);
        return suffix;
    }

    private ReadOnlySpan<byte> Record()
    {
        var content = Take(Int32());
        Close(content.Length);
        return content;
    }

    private void Close(int length)
    {
        if (Int32() != length) throw Corrupt("the lengths before and after a record differ");
    }

    private int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    private double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    private ReadOnlySpan<byte> Take(int count)
    {
        if ((uint)count > (uint)(bytes.Length - position)) throw Corrupt("the file ends before the solution does");
        position += count;
        return bytes.AsSpan(position - count, count);
    }

    private ModelException Corrupt(string problem) =>
        new($"{source}, byte {position}: {problem}. The file is cut off or corrupt; run the solver again.");
}
