using CollusiveModels.Files;

namespace CollusiveModels.Games;

/// <summary>Reads and writes Cournot games.</summary>
public static class GameFile
{
    /// <summary>Reads a JSON game file, or a folder of CSV tables, which needs <see cref="GameFileOptions.Delta"/>.</summary>
    /// <exception cref="ModelException">
    /// A file is missing or wrong; the message names the key, and the firm, market or line.
    /// </exception>
    public static CournotGame Read(string path, GameFileOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new GameFileOptions();
        return Directory.Exists(path)
            ? GameTablesReader.Read(path, options)
            : TextFile.Naming(path, () => ReadJson(path, options));
    }

    /// <summary>Writes a JSON game file that reads back to the same numbers, replacing the file in one step.</summary>
    public static void Write(string path, CournotGame game)
    {
        ArgumentNullException.ThrowIfNull(game);
        AtomicFile.Write(path, stream => JsonOutput.Write(stream, json => GameJsonWriter.Write(json, game)));
    }

    private static CournotGame ReadJson(string path, GameFileOptions options)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV")
            throw new ModelException("A game takes several tables. Give the folder that holds markets.csv and firms.csv.");
        if (Path.GetExtension(path).ToUpperInvariant() is ".MOD")
        {
            throw new ModelException(
                "AMPL .mod files cannot be read, but `collusive solve` reads .nl files. Write one with AMPL's `write gNAME;`, " +
                "or give a game file.");
        }

        using var source = new JsonSource(TextFile.ReadUtf8(path, options));
        return GameJsonReader.Read(source, source.Root, options.Delta);
    }
}
