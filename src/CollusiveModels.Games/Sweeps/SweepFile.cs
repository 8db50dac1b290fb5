using System.Text.Json;
using CollusiveModels.Files;

namespace CollusiveModels.Games;

/// <summary>Reads, merges and writes sweeps in the JSON of <c>collusive sweep --json</c>: a list of results.</summary>
public static class SweepFile
{
    private const string PlannedKey = "sweepDeltas";

    /// <summary>Writes a sweep, or a part of one, replacing the file in one step.</summary>
    public static void Write(string path, Sweep sweep) => AtomicFile.Write(path, stream => Write(stream, sweep));

    /// <summary>Writes a sweep, or a part of one, as UTF-8.</summary>
    public static void Write(Stream stream, Sweep sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        JsonOutput.Write(stream, json =>
        {
            json.WriteStartArray();
            foreach (var point in sweep.Points)
            {
                json.WriteStartObject();
                if (point.Analysis is { } analysis) ResultJsonWriter.WriteKeys(json, analysis);
                else WriteFailure(json, point);
                if (point == sweep.Points[0]) WriteDeltas(json, sweep.Planned);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });
    }

    /// <summary>Merges parts of a sweep of this game, keeping the best answer for each discount factor.</summary>
    /// <param name="paths">
    /// Files of sweeps or of single results, and folders that were a <see cref="SweepOptions.Store"/>.
    /// </param>
    /// <param name="game">Every plan is rechecked against it. Statuses and bounds are the files' word.</param>
    /// <exception cref="ModelException">A file is wrong, or belongs to another game.</exception>
    public static Sweep Read(IEnumerable<string> paths, CournotGame game) => Read(paths, game, skipEmpty: null);

    /// <summary>With <paramref name="skipEmpty"/>, an empty file is named to it and passed over.</summary>
    internal static Sweep Read(IEnumerable<string> paths, CournotGame game, Action<string>? skipEmpty)
    {
        ArgumentNullException.ThrowIfNull(paths);
        ArgumentNullException.ThrowIfNull(game);
        var (competition, planned) = ((Regime?)null, new SortedSet<double>());
        SweepPoint? ReadPoint(JsonFields stored)
        {
            stored.CheckVersion(ResultJsonWriter.Version);
            if (stored.Optional(PlannedKey) is { } list)
            {
                foreach (var delta in stored.ToList(list, PlannedKey).EnumerateArray())
                    planned.Add(stored.ToNumber(delta, PlannedKey));
                if (stored.Optional("status") is null) return null;
            }

            if (stored.OptionalText("error") is { } error) return new SweepPoint(stored.RequiredNumber("delta"), error);
            var analysis = new MarketAnalysis(
                ResultJsonReader.Read(stored, game), ResultJsonReader.ReadCriticalDelta(stored, game), competition);
            competition = analysis.Competition;
            return new SweepPoint(analysis);
        }

        SweepPoint?[] ReadPart(JsonSource source) => source.Root.ValueKind == JsonValueKind.Array
            ? [.. source.Root.EnumerateArray().Select(
                (item, index) => ReadPoint(new JsonFields(source, item, "result", index + 1)))]
            : [ReadPoint(new JsonFields(source, source.Root, "result"))];

        SweepPoint?[] Skip(string file)
        {
            skipEmpty(file);
            return [];
        }

        var points = paths.SelectMany(Files)
            .SelectMany(file => ResultFile.Parse(file, ReadPart, skipEmpty is null ? null : () => Skip(file)))
            .OfType<SweepPoint>().GroupBy(point => point.Delta, (_, answers) => answers.MaxBy(point => point.Merit)!).ToArray();
        planned.UnionWith(points.Select(point => point.Delta));
        return new Sweep(game, points, [.. planned]);
    }

    /// <summary>Writes a part that has no points, and only says which belong to the sweep.</summary>
    internal static void WritePlanned(string path, IReadOnlyList<double> deltas) =>
        AtomicFile.Write(path, stream => JsonOutput.Write(stream, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("version", ResultJsonWriter.Version);
            WriteDeltas(json, deltas);
            json.WriteEndObject();
        }));

    private static IEnumerable<string> Files(string path) =>
        Directory.Exists(path) ? Directory.EnumerateFiles(path, SweepStore.Pattern).Order(StringComparer.Ordinal) : [path];

    private static void WriteDeltas(Utf8JsonWriter json, IReadOnlyList<double> deltas)
    {
        json.WriteStartArray(PlannedKey);
        foreach (var delta in deltas) json.WriteNumberValue(delta);
        json.WriteEndArray();
    }

    private static void WriteFailure(Utf8JsonWriter json, SweepPoint point)
    {
        json.WriteNumber("version", ResultJsonWriter.Version);
        json.WriteString("status", CollusionStatus.Undecided.Name());
        json.Number("delta", point.Delta);
        json.WriteString("error", point.Error);
        foreach (var key in (string[])["logObjective", "upperBound", "nash", "collusive"]) json.WriteNull(key);
    }
}
