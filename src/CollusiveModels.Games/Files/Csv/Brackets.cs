using System.Text.RegularExpressions;

namespace CollusiveModels.Games;

/// <summary>
/// What a heading says in brackets. Only known units are dropped, since any other word may change what the column means.
/// </summary>
internal static partial class Brackets
{
    /// <summary>The key that the brackets make of another, as in "Capacity (total)"; else the same key.</summary>
    public static string Qualify(string key, string heading) => key switch
    {
        "capacity" when Words(heading).Contains("total") => "totalCapacity",
        "cost" when Words(heading).Contains("quadratic") => "quadraticCost",
        _ => key,
    };

    /// <summary>The first word that is no unit and does not agree with the key; null if there is none.</summary>
    public static string? Doubtful(string key, string heading) =>
        Words(heading).FirstOrDefault(word => !Unit().IsMatch(word) && !Agrees(key, word));

    private static bool Agrees(string key, string word) => key switch
    {
        "name" or "firm" or "market" => true,
        "cost" => word is "marginal" or "variable" or "linear",
        "quadraticCost" => word is "quadratic",
        "capacity" => word is "max" or "maximum" or "market",
        "totalCapacity" => word is "max" or "maximum" or "total" or "all" or "markets",
        "intercept" or "slope" => word is "price" or "demand",
        "delta" => word is "discount" or "factor",
        "weight" => word is "bargaining",
        _ => false,
    };

    private static IEnumerable<string> Words(string heading) =>
        Bracketed().Matches(heading).SelectMany(part => Word().Matches(part.Value)).Select(word => word.Value.ToLowerInvariant());

    [GeneratedRegex(@"[(\[].*?([)\]](?![^(\[]*[)\]])|$)", RegexOptions.Singleline)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex("""
        ^( \p{L} | per | in | of | us | percent | pct | mn | bn | mio
         | [kmgt]?(w|wh|we|j|t|va) | (m|mm)?btu | [bmt]c[fm] | [bm]cm | [km]?bbl | bpd | [km]?toe | kg | gal
         | [km]?(usd|eur|gbp) | chf | jpy | cny | rmb | inr | cad | aud | nzd | sek | nok | dkk | pln | czk | huf
         | brl | mxn | zar | krw | rub | kr | zł | ct | yen | yuan | pence
         | (dollar|euro|pound|franc|rupee|cent|unit|piece|item|ton|tonne|barrel|litre|liter|gallon|therm|lb)s?
         | (thousand|million|billion|hour|hr|day|week|month|year|yr|period)s? | (kilo|mega|giga)?watts? )$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Unit();
}
