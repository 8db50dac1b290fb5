using System.Globalization;
using System.Text;

namespace CollusiveModels.Cli;

/// <summary>Keeps text from users' files from acting on whatever shows it.</summary>
internal static class Inert
{
    /// <summary>One line, with control characters and changes of writing direction spelt out as \u001B.</summary>
    public static string Text(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (Acts(letter)) shown.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:X4}");
            else shown.Append(letter);
        }

        return shown.ToString();
    }

    /// <summary>As <see cref="Text"/>, but line breaks stay.</summary>
    public static string Lines(string text) =>
        string.Join(Environment.NewLine, text.Replace("\r\n", "\n").Split('\n').Select(Text));

    private static bool Acts(char letter) =>
        char.IsControl(letter) || letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
}
