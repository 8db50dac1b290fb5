using CollusiveModels.Files;

namespace CollusiveModels.Games;

/// <summary>Reads and writes results in the JSON of <c>collusive solve --json</c>.</summary>
public static class ResultFile
{
    /// <summary>
    /// Several times a game's limit, since a result holds three plans at full precision, and a sweep many results.
    /// </summary>
    private const int LargestBytes = 1 << 30;

    /// <summary>Writes a result with its analysis, replacing the file in one step.</summary>
    public static void Write(string path, MarketAnalysis analysis) => AtomicFile.Write(path, stream => Write(stream, analysis));

    /// <summary>Writes a result with its analysis as UTF-8.</summary>
    public static void Write(Stream stream, MarketAnalysis analysis)
    {
        ArgumentNullException.ThrowIfNull(analysis);
        JsonOutput.Write(stream, json =>
        {
            json.WriteStartObject();
            ResultJsonWriter.WriteKeys(json, analysis);
            json.WriteEndObject();
        });
    }

    /// <summary>Reads a result of this game, at the discount factor that it was solved for.</summary>
    /// <remarks>The plans are rechecked against the game. The status and the bound are the file's word.</remarks>
    /// <exception cref="ModelException">The file is wrong, or belongs to another game.</exception>
    public static MarketAnalysis Read(string path, CournotGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        return Parse(path, source =>
        {
            var stored = new JsonFields(source, source.Root, "result");
            return MarketAnalysis.Of(ResultJsonReader.Read(stored, game), ResultJsonReader.ReadCriticalDelta(stored, game));
        });
    }

    /// <summary>
    /// The collusive quantities of a result as [firm][market], unchecked. The file may also be just that list of lists.
    /// </summary>
    /// <exception cref="ModelException">The file is wrong, or holds no collusive plan.</exception>
    public static double[][] ReadQuantities(string path) => Parse(path, ResultJsonReader.ReadQuantities);

    internal static T Parse<T>(string path, Func<JsonSource, T> read, Func<T>? ifEmpty = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return TextFile.Naming(path, () =>
        {
            var text = TextFile.ReadUtf8(path, new GameFileOptions(), LargestBytes);
            if (ifEmpty is not null && !text.Span.ContainsAnyExcept(" \t\r\n"u8)) return ifEmpty();
            using var source = new JsonSource(text);
            return read(source);
        });
    }
}
