using System.Text;
using CollusiveModels.Files;

namespace CollusiveModels.Ampl;

/// <summary>The content of a .row or .col file: one name a line.</summary>
internal sealed class NlNameList
{
    private readonly StringBuilder text = new();

    public NlNameList(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            text.Append(name.Replace('\n', ' ').Replace('\r', ' ')).Append('\n');
            Longest = Math.Max(Longest, Encoding.UTF8.GetByteCount(name));
        }
    }

    /// <summary>The length of the longest name in bytes, which the .nl header states.</summary>
    public int Longest { get; }

    public void Write(string path) => AtomicFile.WriteText(path, text.ToString());
}
