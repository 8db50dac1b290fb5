using System.Globalization;
using System.Text.RegularExpressions;

namespace CollusiveModels.Games;

/// <summary>A cell read both ways: as 1,234.5 and as 1.234,5. Each is null where the cell is no number in that style.</summary>
internal readonly partial record struct SpreadsheetNumber(double? WithPoint, double? WithComma)
{
    public bool IsAmbiguous => WithPoint is { } point && WithComma is { } comma && point != comma;

    public static SpreadsheetNumber Parse(string cell)
    {
        var text = Currency().Replace(cell, "").Replace('\u2212', '-');
        var divisor = text.EndsWith('%') ? 100 : 1;
        if (divisor == 100) text = text[..^1].TrimEnd();
        return new(Read(text) / divisor, Read(string.Concat(text.Select(SwapMarks))) / divisor);
    }

    private static char SwapMarks(char letter) => letter switch { '.' => ',', ',' => '.', _ => letter };

    private static double? Read(string text)
    {
        if (Grouped().Match(text) is { Success: true } grouped) text = text.Replace(grouped.Groups["gap"].Value, "");
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : null;
    }

    [GeneratedRegex(@"(?<=^[+-]?)\p{Sc}\s*|\s?\p{Sc}$")]
    private static partial Regex Currency();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<gap>[,'\u2019 \u00A0\u2009\u202F])[0-9]{3}(\k<gap>[0-9]{3})*(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
