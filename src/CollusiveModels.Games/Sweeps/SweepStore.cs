using System.Runtime.InteropServices;
using System.Security.Cryptography;
using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>A folder with a file for each finished point. Shards may share it, and a killed process loses no file.</summary>
internal sealed class SweepStore
{
    public const string Pattern = "delta-*.json";

    private readonly string folder;

    public SweepStore(string folder)
    {
        this.folder = folder;
        Directory.CreateDirectory(folder);
    }

    public void Save(CournotGame game, SweepPoint point) =>
        SweepFile.Write(PathOf(point.Delta), new Sweep(game, [point], [point.Delta]));

    /// <summary>Records what a sweep means to solve, in a file that its shards share and other sweeps leave alone.</summary>
    public void SavePlanned(double[] deltas)
    {
        var hash = SHA256.HashData(MemoryMarshal.AsBytes(deltas.AsSpan()));
        var path = Path.Combine(folder, $"delta-planned-{Convert.ToHexStringLower(hash, 0, 8)}.json");
        if (!File.Exists(path)) SweepFile.WritePlanned(path, deltas);
    }

    /// <summary>An empty file counts as no file, so that its point is solved again.</summary>
    public Sweep Load(CournotGame game, IEnumerable<double> deltas) =>
        SweepFile.Read(deltas.Select(PathOf).Where(File.Exists), game, skipEmpty: _ => { });

    private string PathOf(double delta) => Path.Combine(folder, Invariant($"delta-{delta}.json"));
}
