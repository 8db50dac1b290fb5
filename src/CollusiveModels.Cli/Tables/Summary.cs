using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>A result in words and tables, which the terminal and the report both show.</summary>
internal sealed record Summary(string Title, IReadOnlyList<string> Findings, IReadOnlyList<TextTable> Tables)
{
    public static string Count(int count, string noun) => $"{Figures.Fixed(count, 0)} {noun}{(count == 1 ? "" : "s")}";

    public static string Size(CournotGame game) => $"{Count(game.Firms.Count, "firm")} in {Count(game.Markets.Count, "market")}";

    public static IEnumerable<string> Describe(CriticalDelta? critical, CournotGame game)
    {
        if (critical is null) yield break;
        var firm = Inert.Label(game.Firms[critical.Firm].Name);
        var figure = $"Critical discount factor: {Figures.Fixed(critical.Value, 4)}, set by firm {firm}.";
        yield return critical.IsProved
            ? $"{figure} Above it no incentive constraint binds."
            : $"{figure} An estimate, as its plan is not proved best at delta 1.";
    }

    public void Write(TextWriter output)
    {
        var text = new StringWriter();
        foreach (var line in Findings.Prepend(Title)) text.WriteLine(Inert.Text(line));
        foreach (var table in Tables) table.Write(text);
        output.Write(text.ToString());
    }
}
