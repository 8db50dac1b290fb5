namespace CollusiveModels.Games;

/// <summary>
/// Settles whether 1,234 is a little more than one or more than a thousand, from the numbers that can be read one way only.
/// </summary>
/// <param name="tables">A game's tables.</param>
internal sealed class DecimalStyle(IReadOnlyList<CsvFile> tables)
{
    private readonly Dictionary<CsvFile, Marks> seen = [];

    [Flags]
    private enum Marks
    {
        None = 0,
        Point = 1,
        Comma = 2,
    }

    /// <summary>
    /// The table's own evidence comes first, then that of tables saved with the same delimiter. Null when it is unclear.
    /// </summary>
    public double? Choose(CsvFile table, string cell, SpreadsheetNumber number)
    {
        var marks = MarksIn(table);
        // Programs that part cells by commas write decimal points.
        if (marks == Marks.None && table.Delimiter == ',' && cell.Contains('.')) marks = Marks.Point;
        if (marks == Marks.None)
        {
            foreach (var other in tables.Where(other => other.Delimiter == table.Delimiter)) marks |= MarksIn(other);
        }

        return marks switch { Marks.Point => number.WithPoint, Marks.Comma => number.WithComma, _ => null };
    }

    private Marks MarksIn(CsvFile table)
    {
        if (seen.TryGetValue(table, out var marks)) return marks;
        foreach (var (_, cells) in table.Rows())
        {
            foreach (var (key, cell) in table.Columns.Zip(cells))
            {
                if (key is null or "name" or "firm" or "market") continue;
                var number = SpreadsheetNumber.Parse(cell);
                if (number is (not null, null)) marks |= Marks.Point;
                if (number is (null, not null)) marks |= Marks.Comma;
            }
        }

        return seen[table] = marks;
    }
}
