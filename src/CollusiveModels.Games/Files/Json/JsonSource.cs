using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>A parsed JSON file that can say on which line any of its values stands.</summary>
internal sealed class JsonSource : IDisposable
{
    private readonly ReadOnlyMemory<byte> text;
    private readonly JsonDocument document;

    public JsonSource(ReadOnlyMemory<byte> utf8)
    {
        text = utf8;
        if (text.Span.Trim(" \t\r\n"u8).IsEmpty) throw new ModelException("The file is empty.");
        try
        {
            document = JsonDocument.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException error)
        {
            throw new ModelException(DescribeSyntax((int)(error.LineNumber ?? 0), (int)(error.BytePositionInLine ?? 0)), error);
        }
    }

    public JsonElement Root => document.RootElement;

    public void Dispose() => document.Dispose();

    public ModelException Error(JsonElement at, string message)
    {
        // The document reads the text in place, so a value's address gives its position.
        text.Span.Overlaps(JsonMarshal.GetRawUtf8Value(at), out var offset);
        return new ModelException($"line {text.Span[..offset].Count((byte)'\n') + 1}: {message}");
    }

    public static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        JsonValueKind.String => $"the text {Spelling.Excerpt(value.GetRawText())}",
        _ => Spelling.Excerpt(value.GetRawText()),
    };

    private string DescribeSyntax(int line, int column)
    {
        var rest = text.Span;
        for (var i = 0; i < line; i++) rest = rest[(rest.IndexOf((byte)'\n') + 1)..];
        column = Math.Min(column, rest.Length);
        if (rest[column..].Trim(" \t\r\n"u8).IsEmpty)
        {
            return $"line {line + 1}: The JSON ends too early. Close every bracket and quote, and check that the file is " +
                "complete.";
        }

        var shown = Encoding.UTF8.GetString(rest[Math.Max(0, column - 30)..Math.Min(rest.Length, column + 20)]);
        var remedy = rest[column] switch
        {
            (byte)'\'' or 0xE2 => "Use plain double quotes and a plain minus sign.",
            (byte)'N' or (byte)'I' => "Numbers must be finite; write null for a capacity with no limit.",
            _ => "Look for a missing comma, quote or bracket, and write numbers as 0.5.",
        };
        return $"line {line + 1}, column {Encoding.UTF8.GetCharCount(rest[..column]) + 1}: "
            + $"This is not valid JSON, near `{shown.Split('\n', '\r')[0].Trim()}`. {remedy}";
    }
}
