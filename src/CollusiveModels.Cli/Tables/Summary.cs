using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>A result in words and tables, which the terminal and the report both show.</summary>
internal sealed record Summary(string Title, IReadOnlyList<string> Findings, IReadOnlyList<TextTable> Tables)
{
    public static string Count(int count, string noun) => $"{Figures.Fixed(count, 0)} {noun}{(count == 1 ? "" : "s")}";

    public static string Size(CournotGame game) => $"{Count(game.Firms.Count, "firm")} in {Count(game.Markets.Count, "market")}";

    public static string List(IReadOnlyList<string> items, int most) =>
        string.Join(", ", items.Take(most)) + (items.Count > most ? $" and {items.Count - most} more" : "");

    public static IEnumerable<string> Describe(CriticalDelta? critical, CournotGame game)
    {
        if (critical is null) yield break;
        var firm = Labels.Shorten(game.Firms[critical.Firm].Name);
        var figure = $"Critical discount factor: {Figures.Fixed(critical.Value, 4)}, set by firm {firm}.";
        var own = game.Firms.Where(other => other.Delta is not null)
            .Select(other => $"{Labels.Shorten(other.Name)} ({Figures.Plain(other.Delta)})").ToArray();
        yield return !critical.IsProved ? $"{figure} An estimate, as its plan is not proved best at delta 1."
            : own.Length == 0 ? $"{figure} Above it no incentive constraint binds."
            : $"{figure} If every firm shared a delta above it, no incentive constraint would bind.";
        if (own.Length == 0) yield break;
        yield return $"That figure is for a delta common to all firms, but {Count(own.Length, "firm")} "
            + $"{(own.Length == 1 ? "keeps its" : "keep their")} own: {List(own, most: 8)}.";
    }

    public void Write(TextWriter output)
    {
        var text = new StringWriter();
        foreach (var line in Findings.Prepend(Title)) text.WriteLine(Inert.Text(line));
        foreach (var table in Tables) table.Write(text);
        output.Write(text.ToString());
    }
}
