using System.Net;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>One self-contained page: no scripts, and nothing fetched.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { font: 16px/1.45 Georgia, "Times New Roman", serif; color: #222; background: #fff; }
        body { max-width: 1000px; margin: 2.5em auto; padding: 0 1em; }
        h1 { font-size: 1.7em; font-weight: normal; margin: 0 0 .4em; overflow-wrap: anywhere; }
        header p { margin: .15em 0; }
        section { display: flex; flex-wrap: wrap; gap: 2em 40px; margin-top: 2.2em; align-items: flex-start; }
        figure { margin: 0; flex: 0 1 480px; max-width: 100%; break-inside: avoid; }
        figure.table { flex: 1 1 auto; min-width: min(480px, 100%); overflow-x: auto; }
        figcaption, .note { font-size: .92em; margin: .3em 0; }
        .note { color: #555; width: 0; min-width: 100%; }
        svg { display: block; max-width: 100%; height: auto; }
        table { border-collapse: collapse; width: 100%; border-block: 1.5px solid #222; }
        table { font: 13px/1.5 Helvetica, Arial, sans-serif; }
        th, td { padding: .2em .55em; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
        th:first-child, td:first-child { text-align: left; }
        th { border-bottom: 1px solid #222; font-weight: 600; }
        @media print { body { margin: 0; } }
        """;

    public static string Of(MarketAnalysis analysis) =>
        Page(SolutionTables.Summarise(analysis), new SolutionCharts(analysis).All());

    public static string Of(Sweep sweep) => Page(SweepTables.Summarise(sweep), new SweepCharts(sweep).All());

    private static string Page(Summary summary, IEnumerable<Chart> charts) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>{Text(summary.Title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <header>
        <h1>{Text(summary.Title)}</h1>
        {Lines(summary.Findings.Select(finding => $"<p>{Text(finding)}</p>"))}
        </header>
        <section>
        {Lines(charts.Select((chart, index) => Figure(chart, index + 1)))}
        </section>
        <section>
        {Lines(summary.Tables.Select((table, index) => Table(table, index + 1)))}
        </section>
        </body>
        </html>

        """;

    private static string Figure(Chart chart, int number) => $"""
        <figure>
        {chart.ToSvg($"figure{number}")}
        <figcaption><b>Figure {number}.</b> {Text(chart.Caption)}</figcaption>
        </figure>
        """;

    private static string Table(TextTable table, int number) => $"""
        <figure class="table">
        <figcaption><b>Table {number}.</b> {Text(table.Title)}</figcaption>
        <table>
        <thead>{Row("th", table.Headers)}</thead>
        <tbody>
        {Lines(table.Rows.Select(row => Row("td", row)))}
        </tbody>
        </table>{(table.Note is null ? "" : $"<p class=\"note\">{Text(table.Note)}</p>")}
        </figure>
        """;

    private static string Row(string tag, IEnumerable<string> cells) =>
        $"<tr>{string.Concat(cells.Select(cell => $"<{tag}>{Text(cell)}</{tag}>"))}</tr>";

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static string Text(string text) => WebUtility.HtmlEncode(Inert.Text(text));
}
