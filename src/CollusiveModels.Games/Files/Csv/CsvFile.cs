using System.Text.RegularExpressions;
using CsvHelper;

namespace CollusiveModels.Games;

/// <summary>
/// A table as a spreadsheet saved it. The delimiter and the header row are those that show the most known headings.
/// </summary>
internal sealed partial class CsvFile
{
    private const int RowsSearched = 100;

    private readonly ReadOnlyMemory<byte> text;
    private readonly string[] known;
    private readonly string? nameAlias;
    private readonly (int Number, string[] Cells) header = (0, []);

    /// <param name="path">The file.</param>
    /// <param name="known">The keys that may head a column.</param>
    /// <param name="nameAlias">Another heading for "name".</param>
    /// <param name="options">The encoding.</param>
    public CsvFile(string path, string[] known, string? nameAlias, GameFileOptions options)
    {
        (Path, this.known, this.nameAlias) = (path, known, nameAlias);
        text = TextFile.Naming(path, () => TextFile.ReadUtf8(path, options));
        var most = 0;
        foreach (var delimiter in ",;\t|")
        {
            foreach (var record in Records(delimiter).Take(RowsSearched))
            {
                var count = record.Cells.Select(Key).OfType<string>().Distinct().Count();
                if (count > most) (most, Delimiter, header) = (count, delimiter, record);
            }
        }

        Columns = [.. header.Cells.Select(Key)];
    }

    public string Path { get; }

    public char Delimiter { get; } = ',';

    /// <summary>Each column's key; null for one that is not read.</summary>
    public string?[] Columns { get; }

    public ModelException Error(int row, string message) => new($"{Path}: row {row}: {message}");

    /// <summary>
    /// Refuses a column that is missing or comes twice, and an unknown one that holds numbers, which may be a slip.
    /// </summary>
    public void CheckHeader(Action<string>? warn, params string[] required)
    {
        if (Quotes.UnclosedRow(text.Span, Delimiter) is { } open)
            throw Error(open, "A cell begins with an unclosed quote, which would hide the rows below. Close it, or remove it.");
        var expected = $"The headings are {string.Join(", ", known)}";
        if (Columns.Length == 0)
            throw new ModelException($"{Path}: There is no header row. {expected}, parted by commas, semicolons or tabs.");
        for (var column = 0; column < Columns.Length; column++)
        {
            var heading = header.Cells[column];
            if (Columns[column] is { } meant && Brackets.Doubtful(meant, heading) is { } word)
            {
                throw Error(header.Number, $"\"{Spelling.Excerpt(heading)}\" may not mean \"{meant}\", as "
                    + $"\"{Spelling.Excerpt(word)}\" is no known unit. If it does, remove the brackets. "
                    + $"{expected}; begin a heading with # to have its column passed over.");
            }

            if (Columns[column] is { } key && Array.IndexOf(Columns, key) < column)
                throw Error(header.Number, $"There are two \"{key}\" columns. Remove one.");
            if (Columns[column] is not null || heading == "" || heading.StartsWith('#')) continue;
            var unknown = Error(header.Number, $"\"{Spelling.Excerpt(heading)}\" is not a known column. "
                + $"{Spelling.Suggestion(heading, known)}{expected}; begin a heading with # to have its column passed over.");
            if (Rows().Any(row => SpreadsheetNumber.Parse(row.Cells.ElementAtOrDefault(column) ?? "") != default)) throw unknown;
            warn?.Invoke(unknown.Message);
        }

        if (required.FirstOrDefault(key => !Columns.Contains(key)) is { } missing)
            throw Error(header.Number, $"There is no \"{missing}\" column. Add it.");
        if (warn is not null && text.Span.Contains((byte)'#')) WarnOfNamesTakenForRemarks(warn);
    }

    /// <summary>
    /// The rows below the header, less empty ones and remarks. The text is parsed anew each time, to save memory.
    /// </summary>
    public IEnumerable<(int Number, string[] Cells)> Rows()
    {
        // R and pandas number their rows in a first column that has no heading.
        var firstData = header.Cells is ["", ..] ? 1 : 0;
        foreach (var (number, cells) in Records(Delimiter))
        {
            if (number <= header.Number || IsRemark(cells)) continue;
            for (var column = firstData; column < cells.Length; column++)
            {
                if (cells[column] == "" || (column < Columns.Length && header.Cells[column] != "")) continue;
                throw Error(number, $"\"{Spelling.Excerpt(cells[column])}\" stands in column {column + 1}, which has no heading. "
                    + $"Add one, or put quotes round any cell that holds '{Delimiter}'.");
            }

            yield return (number, cells);
        }
    }

    /// <summary>Letters and digits in lower case, less any unit in brackets: "Total capacity (MWh)" is "totalcapacity".</summary>
    public static string Simplify(string heading) => Decoration().Replace(heading, "").ToLowerInvariant();

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]|[^\p{L}\p{N}]")]
    private static partial Regex Decoration();

    private static bool IsRemark(string[] cells) => cells[0].StartsWith('#') && cells.Skip(1).All(cell => cell == "");

    private void WarnOfNamesTakenForRemarks(Action<string> warn)
    {
        foreach (var (number, cells) in Records(Delimiter))
        {
            if (number <= header.Number || !IsRemark(cells) || cells[0] is not ['#', not (' ' or '#'), ..]) continue;
            warn(Error(number, $"\"{Spelling.Excerpt(cells[0])}\" is passed over as a remark. If it is a name, fill in another "
                + "cell of its row; if not, put a space after the #.").Message);
        }
    }

    private string? Key(string heading)
    {
        if (heading.StartsWith('#')) return null;
        var simple = Simplify(heading);
        if (nameAlias is not null && (simple == nameAlias || simple == nameAlias + "name")) return "name";
        var plain = known.FirstOrDefault(key => key.Equals(simple, StringComparison.OrdinalIgnoreCase));
        return plain is not null && Brackets.Qualify(plain, heading) is var qualified && known.Contains(qualified)
            ? qualified
            : plain;
    }

    private IEnumerable<(int Number, string[] Cells)> Records(char delimiter)
    {
        using var reader = CsvReader.Create(
            text,
            new CsvReaderOptions { Separator = delimiter, HasHeader = false, SkipEmptyLines = false, TrimWhitespace = true });
        for (var number = 1; reader.Read(); number++)
        {
            var cells = Array.ConvertAll(reader.Current.ToArray(), cell => cell.Trim().Trim('\u200B', '\uFEFF'));
            if (cells.Any(cell => cell != "")) yield return (number, cells);
        }
    }
}
