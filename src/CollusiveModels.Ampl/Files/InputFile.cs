using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Loads a user's file, undoing the byte-order marks and UTF-16 that editors and shells add to text.</summary>
internal static class InputFile
{
    public static byte[] ReadBytes(string path)
    {
        var bytes = Load(path);
        return bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
            [0xFF, 0xFE, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes, 2, bytes.Length - 2),
            [0xFE, 0xFF, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes, 2, bytes.Length - 2),
            [0x1F, 0x8B, ..] => throw new ModelException($"{path} is compressed with gzip. Unpack it first."),
            _ => bytes,
        };
    }

    /// <summary>Splits at LF, CRLF or CR. A final line break starts no further line.</summary>
    public static List<string> Lines(ReadOnlySpan<byte> utf8)
    {
        var lines = new List<string>();
        using var reader = new StringReader(Encoding.UTF8.GetString(utf8));
        while (reader.ReadLine() is { } line) lines.Add(line);
        return lines;
    }

    /// <summary>A piece of input, made short and printable for an error message.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(40).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > 40 ? "..." : "")}'";

    private static byte[] Load(string path)
    {
        if (Directory.Exists(path)) throw new ModelException($"{path} is a folder. Give a file.");
        try
        {
            return File.ReadAllBytes(path);
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new ModelException($"The file {path} does not exist. Check the name and the working folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"Cannot read {path}: {error.Message}", error);
        }
    }
}
