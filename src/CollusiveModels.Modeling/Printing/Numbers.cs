using System.Globalization;

namespace CollusiveModels.Printing;

/// <summary>Numbers as text, in the invariant culture.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Text(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Six digits, for messages.</summary>
    public static string Brief(double value) => (value + 0.0).ToString("g6", CultureInfo.InvariantCulture);
}
