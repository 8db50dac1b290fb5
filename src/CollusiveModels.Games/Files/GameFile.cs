namespace CollusiveModels.Games;

/// <summary>Reads and writes Cournot games.</summary>
public static class GameFile
{
    /// <summary>Reads a JSON game file.</summary>
    /// <exception cref="ModelException">The file is missing or wrong; the message names the key, and the firm, market or line.</exception>
    public static CournotGame Read(string path, GameFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new GameFileOptions();
        return TextFile.Naming(path, () =>
        {
            using var source = new JsonSource(TextFile.ReadUtf8(path, options));
            return GameJsonReader.Read(source, source.Root, options.Delta);
        });
    }
}
