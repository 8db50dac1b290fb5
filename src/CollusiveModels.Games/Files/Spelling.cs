namespace CollusiveModels.Games;

/// <summary>Finds what a mistyped word was meant to be.</summary>
internal static class Spelling
{
    private const int Longest = 60;

    /// <summary>The known word that is fewest edits away, or null when none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length > Longest) return null;
        var typed = word.ToUpperInvariant();
        var nearest = known.MinBy(candidate => Distance(typed, candidate.ToUpperInvariant()));
        return nearest is not null && Distance(typed, nearest.ToUpperInvariant()) <= Math.Max(word.Length, nearest.Length) * 0.6
            ? nearest
            : null;
    }

    /// <summary>"Did you mean ...?" and a space, or nothing.</summary>
    public static string Suggestion(string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } nearest ? $"Did you mean \"{nearest}\"? " : "";

    /// <summary>Text from a file, cut to a length that suits a message.</summary>
    public static string Excerpt(string text) => text.Length <= Longest ? text : text[..Longest] + "...";

    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) =
                    (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
