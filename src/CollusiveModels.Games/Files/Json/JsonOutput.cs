using System.Buffers;
using System.Buffers.Text;
using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>Indented JSON with each list of numbers on one line, and null for what is not finite.</summary>
internal static class JsonOutput
{
    public static void Write(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" })) write(json);
        stream.WriteByte((byte)'\n');
    }

    public static void Number(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number && double.IsFinite(number)) json.WriteNumber(key, number);
        else json.WriteNull(key);
    }

    public static void Numbers(this Utf8JsonWriter json, string key, IReadOnlyList<double> values) =>
        json.Numbers(key, values.Count, i => values[i]);

    public static void Numbers(this Utf8JsonWriter json, string key, int count, Func<int, double?> value)
    {
        var text = new ArrayBufferWriter<byte>();
        AppendList(text, count, value);
        json.Raw(key, text);
    }

    /// <summary>A list of lists, a line to each.</summary>
    public static void Rows(this Utf8JsonWriter json, string key, double[][] rows)
    {
        var text = new ArrayBufferWriter<byte>();
        for (var r = 0; r < rows.Length; r++)
        {
            var row = rows[r];
            text.Write(r == 0 ? "["u8 : ","u8);
            AppendNewLine(text, json.CurrentDepth + 1);
            AppendList(text, row.Length, i => row[i]);
        }

        AppendNewLine(text, json.CurrentDepth);
        text.Write("]"u8);
        json.Raw(key, text);
    }

    public static void Texts(this Utf8JsonWriter json, string key, IEnumerable<string> values)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var line = new Utf8JsonWriter(text))
        {
            line.WriteStartArray();
            foreach (var value in values) line.WriteStringValue(value);
            line.WriteEndArray();
        }

        json.Raw(key, text);
    }

    private static void Raw(this Utf8JsonWriter json, string key, ArrayBufferWriter<byte> text)
    {
        json.WritePropertyName(key);
        json.WriteRawValue(text.WrittenSpan, skipInputValidation: true);
        json.Flush();
    }

    private static void AppendNewLine(ArrayBufferWriter<byte> text, int depth)
    {
        text.Write("\n"u8);
        for (var level = 0; level < depth; level++) text.Write("  "u8);
    }

    private static void AppendList(ArrayBufferWriter<byte> text, int count, Func<int, double?> value)
    {
        text.Write("["u8);
        for (var i = 0; i < count; i++)
        {
            if (i > 0) text.Write(", "u8);
            var number = value(i) ?? double.NaN;
            if (double.IsFinite(number) && Utf8Formatter.TryFormat(number, text.GetSpan(32), out var length))
                text.Advance(length);
            else
                text.Write("null"u8);
        }

        text.Write("]"u8);
    }
}
