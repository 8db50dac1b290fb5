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

    public void Save(CournotGame game, SweepPoint point, int plannedCount) =>
        SweepFile.Write(PathOf(point.Delta), new Sweep(game, [point], plannedCount));

    public Sweep Load(CournotGame game, IEnumerable<double> deltas) =>
        SweepFile.Read(deltas.Select(PathOf).Where(File.Exists), game);

    private string PathOf(double delta) => Path.Combine(folder, Invariant($"delta-{delta}.json"));
}
