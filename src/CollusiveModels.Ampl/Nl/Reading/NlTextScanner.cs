using System.Globalization;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Scans the header of any .nl file and the segments of a text one.</summary>
internal sealed class NlTextScanner(string path, byte[] bytes) : NlScanner(path, bytes, 0)
{
    private int tokenStart;

    protected override string Place => $"line {Bytes.AsSpan(0, tokenStart).Count((byte)'\n') + 1}";

    public override bool AtEnd()
    {
        while (Position < Bytes.Length && Bytes[Position] is (byte)' ' or (byte)'\t' or (byte)'\r' or (byte)'\n') Position++;
        return Position == Bytes.Length;
    }

    public override char Letter()
    {
        if (AtEnd()) throw Corrupt("the file ends here, before the model does");
        tokenStart = Position;
        return (char)Bytes[Position++];
    }

    /// <summary>Whether another field stands on this line.</summary>
    public bool HasField()
    {
        while (Position < Bytes.Length && Bytes[Position] is (byte)' ' or (byte)'\t' or (byte)'\r') Position++;
        return Position < Bytes.Length && Bytes[Position] is not ((byte)'\n' or (byte)'#');
    }

    public override int Integer()
    {
        var field = Field("a whole number");
        if (TryShortInteger(field, out var value)) return value;
        return int.TryParse(field, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value) ? value
            : throw Unexpected("a whole number below 2^31", field);
    }

    public override int Opcode() => Integer();

    public override double WholeConstant(char letter) => Real();

    public override string Name() => Encoding.UTF8.GetString(Field("a name"));

    public override void EndLine()
    {
        if (HasField()) throw Unexpected("the end of the line", Field(""));
        SkipLine();
    }

    /// <summary>Passes the rest of the line. A last line without a line break may have lost digits, so it is refused.</summary>
    public void SkipLine()
    {
        while (Position < Bytes.Length)
            if (Bytes[Position++] == '\n') return;
        throw new ModelException(
            At("the last line has no line break, so the file may be cut off. If it is whole, end every line with LF."));
    }

    protected override double AnyReal()
    {
        var field = Field("a number");
        if (TryShortInteger(field, out var whole)) return whole;
        return double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            || NumberText.TryParse(Encoding.UTF8.GetString(field), out value) ? value : throw Unexpected("a number", field);
    }

    private static bool TryShortInteger(ReadOnlySpan<byte> field, out int value)
    {
        value = 0;
        if (field.Length > 9) return false;
        foreach (var character in field)
        {
            var digit = character - '0';
            if ((uint)digit > 9) return false;
            value = 10 * value + digit;
        }
        return true;
    }

    private ReadOnlySpan<byte> Field(string expected)
    {
        // A line that opens with a number may follow blank lines, as one that opens with a letter may.
        if (Position > 0 && Bytes[Position - 1] == '\n' && AtEnd()) throw Corrupt("the file ends here, before the model does");
        var present = HasField();
        tokenStart = Position;
        if (!present) throw Corrupt($"expected {expected}, but the line ends");
        do Position++;
        while (Position < Bytes.Length && Bytes[Position] > ' ' && Bytes[Position] != '#');
        return Bytes.AsSpan(tokenStart, Position - tokenStart);
    }

    private ModelException Unexpected(string expected, ReadOnlySpan<byte> found) =>
        Corrupt($"expected {expected}, but found {InputFile.Quote(Encoding.UTF8.GetString(found))}");
}
