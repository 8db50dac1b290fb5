using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>One row of a table, read by key. Errors name the file, the row and the column.</summary>
internal sealed record TableRow(CsvFile Table, int Number, string[] Cells, DecimalStyle Style)
{
    public ModelException Error(string message) => Table.Error(Number, message);

    public string RequiredText(string key) => Cell(key) switch
    {
        "" => throw Empty(key),
        var text when text.AsSpan().ContainsAny('\n', '\r') =>
            throw Error($"\"{key}\" runs over several lines. Look for an unclosed quote."),
        var text => text,
    };

    public double RequiredNumber(string key) => OptionalNumber(key) ?? throw Empty(key);

    /// <summary>A number, or a word for no limit.</summary>
    public double? OptionalLimit(string key) =>
        Cell(key).ToUpperInvariant() is "INF" or "INFINITY" or "UNLIMITED" or "∞" ? double.PositiveInfinity : OptionalNumber(key);

    public double? OptionalNumber(string key)
    {
        var cell = Cell(key);
        if (cell.ToUpperInvariant() is "" or "NA" or "N/A" or "NULL") return null;
        var number = SpreadsheetNumber.Parse(cell);
        if (!number.IsAmbiguous)
        {
            return number.WithPoint ?? number.WithComma
                ?? throw Error($"\"{key}\" is \"{Spelling.Excerpt(cell)}\", which is not a number. Give one, such as 12.5.");
        }

        var (small, large) = (Math.Min(number.WithPoint!.Value, number.WithComma!.Value),
            Math.Max(number.WithPoint.Value, number.WithComma.Value));
        return Style.Choose(Table, cell, number) ?? throw Error(Invariant(
            $"\"{key}\" is \"{cell}\", which could be {small} or {large}. Add a fourth decimal, or drop the separator."));
    }

    private string Cell(string key) => Cells.ElementAtOrDefault(Array.IndexOf(Table.Columns, key)) ?? "";

    private ModelException Empty(string key) => Error($"\"{key}\" is empty. Fill it in, or remove the row.");
}
