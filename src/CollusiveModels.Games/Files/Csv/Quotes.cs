namespace CollusiveModels.Games;

/// <summary>Finds a stray quote, which a lenient parser takes for the start of one cell that holds the rows below.</summary>
internal static class Quotes
{
    /// <summary>The row of the first quote that is never closed, or only in mid-cell on a later line; else null.</summary>
    public static int? UnclosedRow(ReadOnlySpan<byte> text, char delimiter)
    {
        var blanks = delimiter == '\t' ? " "u8 : " \t"u8;
        ReadOnlySpan<byte> cellEnds = [(byte)delimiter, (byte)'\r', (byte)'\n'];
        for (var row = 1; ;)
        {
            if (text.TrimStart(blanks) is [(byte)'"', .. var quoted])
            {
                var length = QuotedLength(quoted);
                if (length < 0) return row;
                text = quoted[(length + 1)..].TrimStart(blanks);
                if (text is [var next, ..] && !cellEnds.Contains(next) && quoted[..length].ContainsAny("\r\n"u8)) return row;
            }

            var end = text.IndexOfAny(cellEnds);
            if (end < 0) return null;
            if (text[end] != delimiter) row++;
            text = text[(end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }
    }

    /// <summary>The place of the first quote that is not doubled, or -1.</summary>
    private static int QuotedLength(ReadOnlySpan<byte> text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] != '"') continue;
            if (!text[i..].StartsWith("\"\""u8)) return i;
            i++;
        }

        return -1;
    }
}
