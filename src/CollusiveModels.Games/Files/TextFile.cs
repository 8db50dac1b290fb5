using System.Text;
using System.Text.Unicode;

namespace CollusiveModels.Games;

/// <summary>Reads a text file in whatever encoding an editor or a spreadsheet gave it.</summary>
internal static class TextFile
{
    private const int WesternCodePage = 1252;

    /// <summary>Runs a reader, and puts the file's name before whatever it finds wrong.</summary>
    public static T Naming<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ModelException error)
        {
            throw new ModelException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>The file's text as valid UTF-8, with no byte-order mark.</summary>
    public static ReadOnlyMemory<byte> ReadUtf8(string path, GameFileOptions options, int limit = GameLimits.FileBytes)
    {
        var bytes = ReadBytes(path, limit);
        if (bytes.Span is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new ModelException("This is a workbook or an archive, not text. Save each sheet as CSV in one folder.");
        if (WideEncoding(bytes.Span) is { } wide) bytes = Encoding.UTF8.GetBytes(wide.GetString(bytes.Span));
        while (bytes.Span.StartsWith(Encoding.UTF8.Preamble)) bytes = bytes[Encoding.UTF8.Preamble.Length..];
        // Some Windows tools end a file with Ctrl-Z.
        bytes = bytes.TrimEnd<byte>(0x1A);
        if (bytes.Span.Contains((byte)0)) throw new ModelException("This is not a text file. Save it as text in UTF-8.");
        if (Utf8.IsValid(bytes.Span)) return bytes;

        if (options.Encoding is null)
        {
            options.Warn?.Invoke(
                $"{path} is not Unicode, and was read as Windows-1252. If names look wrong, give its encoding or save it " +
                "as UTF-8.");
        }

        var legacy = options.Encoding ?? CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!;
        return Encoding.UTF8.GetBytes(legacy.GetString(bytes.Span));
    }

    /// <summary>By its mark or, as these files begin in ASCII, by where the zero bytes stand.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static ReadOnlyMemory<byte> ReadBytes(string path, int limit)
    {
        if (Directory.Exists(path)) throw new ModelException("This is a folder. Give a file.");
        try
        {
            // A spreadsheet keeps its file open for writing, and a pipe has no length.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            var length = file.CanSeek ? file.Length : 0;
            var content = new MemoryStream(length <= limit ? (int)length : throw TooLarge(limit));
            var block = new byte[1 << 16];
            while (file.Read(block) is > 0 and var count)
            {
                if (content.Length + count > limit) throw TooLarge(limit);
                content.Write(block, 0, count);
            }

            return content.GetBuffer().AsMemory(0, (int)content.Length);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new ModelException("There is no such file. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ModelException($"The file cannot be read. {error.Message}", error);
        }
    }

    private static ModelException TooLarge(int limit) =>
        new($"The file is larger than the limit of {limit >> 20} MB. Check that it is the right file.");
}
