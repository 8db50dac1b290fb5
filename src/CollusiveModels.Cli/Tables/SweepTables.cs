using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>A sweep as a table, with competition and Nash above it for comparison.</summary>
internal static class SweepTables
{
    private static readonly Measure[] Columns =
        [Measure.Price, Measure.Output, Measure.Profit, Measure.ConsumerSurplus, Measure.DeadweightLoss];

    public static string Status(SweepPoint point) => point.Analysis?.Result.Status.Name() ?? "failed";

    /// <summary>
    /// What the market does at a point: Nash where collusion is ruled out, and unknown where nothing is decided.
    /// </summary>
    public static Regime? Prevailing(SweepPoint point) =>
        point.Analysis is { Result.Status: CollusionStatus.NoCollusion } analysis ? analysis.Nash : point.Analysis?.Collusion;

    public static Summary Summarise(Sweep sweep)
    {
        var statuses = string.Concat(sweep.Points.CountBy(Status).Select(group => $", {group.Value} {group.Key}"));
        var part = sweep.Points.Count < sweep.PlannedCount ? $"{sweep.Points.Count} of " : "";
        string[] findings =
        [
            $"{Summary.Size(sweep.Game)}, {part}{Summary.Count(sweep.PlannedCount, "discount factor")}{statuses}.",
            .. Summary.Describe(sweep.CriticalDelta, sweep.Game),
        ];
        return new Summary(sweep.Game.Name ?? "Cournot game", findings, sweep.Points.Count == 0 ? [] : [Table(sweep)]);
    }

    private static TextTable Table(Sweep sweep)
    {
        var table = new TextTable(
            "By discount factor", ["Delta", .. Columns.Select(measure => measure.Title), "Binding", "Gap", "Status"])
        {
            Note = "Binding counts the firms just indifferent to cheating. With no collusion, the figures are Nash's.",
        };
        var any = sweep.Points.Select(point => point.Analysis).FirstOrDefault(analysis => analysis is not null);
        NamedRegime[] references = any is null ? [] : NamedRegime.Of(any)[..2];
        var regimes = references.Select(named => named.Regime).Concat(sweep.Points.Select(Prevailing).OfType<Regime>()).ToArray();
        var formats = Array.ConvertAll(Columns, measure => Figures.Like(regimes.Select(regime =>
            measure == Measure.Price || measure == Measure.Output ? measure.Of(regime.Overall) : regime.Overall.Welfare)));
        IEnumerable<string> Cells(Regime? regime) =>
            Columns.Select((measure, c) => formats[c](regime is null ? null : measure.Of(regime.Overall)));

        foreach (var named in references) table.Add([named.Title, .. Cells(named.Regime)]);
        foreach (var point in sweep.Points)
        {
            var result = point.Analysis?.Result;
            var binding = result?.Collusive is null ? (int?)null : result.IncentiveBinds.Count(binds => binds);
            table.Add([Figures.Plain(point.Delta), .. Cells(Prevailing(point)), Figures.Plain(binding), Figures.Gap(result?.Gap),
                Status(point)]);
        }

        return table;
    }
}
