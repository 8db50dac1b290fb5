using System.Globalization;
using System.Runtime.CompilerServices;

namespace CollusiveModels;

/// <summary>Combines the keys of indexed objects and turns them into text.</summary>
internal static class Keys
{
    public static IEnumerable<(TKey1, TKey2)> Product<TKey1, TKey2>(IEnumerable<TKey1> first, IEnumerable<TKey2> second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        TKey2[] inner = [.. second];
        return first.SelectMany(_ => inner, (a, b) => (a, b));
    }

    public static IEnumerable<(TKey1, TKey2, TKey3)> Product<TKey1, TKey2, TKey3>(
        IEnumerable<TKey1> first, IEnumerable<TKey2> second, IEnumerable<TKey3> third) =>
        Product(Product(first, second), third).Select(key => (key.Item1.Item1, key.Item1.Item2, key.Item2));

    public static string Text(object? key) => key switch
    {
        null => "null",
        string text => text,
        ITuple tuple => string.Join(",", Enumerable.Range(0, tuple.Length).Select(i => Text(tuple[i]))),
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        _ => ObjectText(key),
    };

    private static string ObjectText(object key)
    {
        // A record prints its numbers in the current culture, and names must not depend on that.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var text = key.ToString() ?? "";
            var isDefault = text.EndsWith(" }", StringComparison.Ordinal) || text == key.GetType().ToString();
            return isDefault && key.GetType().GetProperty("Name")?.GetValue(key) is string name ? name : text;
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }
}
