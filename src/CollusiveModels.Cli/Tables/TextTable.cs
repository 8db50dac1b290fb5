using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace CollusiveModels.Cli;

/// <summary>A titled table of text, for the terminal or a report: labels in the first column, figures in the others.</summary>
internal sealed class TextTable(string title, params IEnumerable<string> headers)
{
    private readonly List<string[]> rows = [];

    public string Title { get; } = Inert.Text(title);

    public IReadOnlyList<string> Headers { get; } = [.. headers.Select(header => Labels.Shorten(header))];

    public IReadOnlyList<string[]> Rows => rows;

    /// <summary>A remark below the table.</summary>
    public string? Note { get; init; }

    public TextTable Add(params IEnumerable<string> cells)
    {
        rows.Add([.. cells.Select(cell => Labels.Shorten(cell, longest: 60))]);
        return this;
    }

    /// <summary>Writes an empty line and the table, which is never wrapped, so that it can be searched and pasted.</summary>
    public void Write(TextWriter output)
    {
        var columns = Headers.Select(Width).ToArray();
        foreach (var row in rows)
        {
            for (var column = 0; column < Math.Min(row.Length, columns.Length); column++)
                columns[column] = Math.Max(columns[column], Width(row[column]));
        }

        void WriteRow(IEnumerable<string> cells) => output.WriteLine(string.Concat(cells.Zip(columns).Select((cell, column) =>
        {
            var padding = new string(' ', cell.Second - Width(cell.First));
            return column == 0 ? $"  {cell.First}{padding}" : $"   {padding}{cell.First}";
        })).TrimEnd());

        output.WriteLine();
        output.WriteLine(Title);
        WriteRow(Headers);
        WriteRow(columns.Select(width => new string('-', width)));
        foreach (var row in rows) WriteRow(row);
        if (Note is not null) output.WriteLine($"  {Inert.Text(Note)}");
    }

    private static int Width(string text) => Ascii.IsValid(text) ? text.Length : WideWidth(text);

    /// <summary>Apart, so that plain names do not load the library.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WideWidth(string text) => text.GetCellWidth();
}
