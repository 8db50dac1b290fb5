using System.Text;

namespace CollusiveModels.Games;

/// <summary>What a game's files may leave unsaid. Immutable.</summary>
public sealed record GameFileOptions
{
    /// <summary>The game's discount factor, in place of the file's. A folder of tables has none of its own.</summary>
    public double? Delta { get; init; }

    /// <summary>
    /// The encoding of files that are neither UTF-8, UTF-16 nor UTF-32; Windows-1252, with a warning, by default.
    /// </summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Told of anything that was assumed or passed over.</summary>
    public Action<string>? Warn { get; init; }
}
