using System.Buffers.Binary;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Scans the segments of a binary .nl file.</summary>
/// <param name="path">The file's name, for messages.</param>
/// <param name="bytes">The whole file.</param>
/// <param name="position">Where the header ends.</param>
/// <param name="form">The file's first letter: b, z for 16-bit opcodes, or h for those and 64-bit integers.</param>
/// <param name="bigEndian">The byte order that the header states.</param>
internal sealed class NlBinaryScanner(string path, byte[] bytes, int position, char form, bool bigEndian)
    : NlScanner(path, bytes, position)
{
    protected override string Place => $"byte {Position}";

    public override bool AtEnd() => Remaining == 0;

    public override char Letter() => (char)Take(1)[0];

    public override int Integer()
    {
        if (form != 'h') return Int32();
        var value = Int64();
        return value == (int)value ? (int)value : throw Corrupt($"the number {value} is too large for an index");
    }

    public override int Opcode() => form == 'b' ? Int32() : Int16();

    public override double WholeConstant(char letter) => letter == 's' ? Int16() : Int32();

    public override string Name() => Encoding.UTF8.GetString(Take(Count()));

    public override void EndLine()
    {
    }

    protected override double AnyReal() => BitConverter.Int64BitsToDouble(Int64());

    private short Int16() =>
        bigEndian ? BinaryPrimitives.ReadInt16BigEndian(Take(2)) : BinaryPrimitives.ReadInt16LittleEndian(Take(2));

    private int Int32() =>
        bigEndian ? BinaryPrimitives.ReadInt32BigEndian(Take(4)) : BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    private long Int64() =>
        bigEndian ? BinaryPrimitives.ReadInt64BigEndian(Take(8)) : BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > Remaining) throw Corrupt("the file ends here, before the model does");
        Position += count;
        return Bytes.AsSpan(Position - count, count);
    }
}
