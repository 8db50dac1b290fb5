using System.Globalization;

namespace CollusiveModels.Cli;

/// <summary>Names cut to fit a table or a chart.</summary>
internal static class Labels
{
    /// <summary>Cuts out the middle, since long names often differ only in a number at the end.</summary>
    public static string Shorten(string name, int longest = 40)
    {
        var shown = new StringInfo(Inert.Text(name));
        if (shown.LengthInTextElements <= longest) return shown.String;
        var tail = (longest - 3) / 2;
        return shown.SubstringByTextElements(0, longest - tail - 3) + "..."
            + shown.SubstringByTextElements(shown.LengthInTextElements - tail);
    }
}
