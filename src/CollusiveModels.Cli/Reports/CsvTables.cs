using CollusiveModels.Files;
using CollusiveModels.Games;
using CsvHelper;

namespace CollusiveModels.Cli;

/// <summary>
/// Tidy tables at full precision, alike for one solution and for a sweep. No name is that of a game's own table.
/// </summary>
internal static class CsvTables
{
    // The mark makes Excel read UTF-8, and the escape keeps it from running a name such as "=A1" as a formula.
    private static readonly CsvWriterOptions Options = new() { Injection = CsvInjection.Escape, WriteByteOrderMark = true };

    public static IEnumerable<string> FileNames => Tables([]).Select(table => table.Name);

    public static void Write(string folder, IReadOnlyList<SweepPoint> points)
    {
        foreach (var (name, headers, rows) in Tables(points)) WriteTable(Path.Combine(folder, name), headers, rows);
    }

    private static IEnumerable<(string Name, string[] Headers, IEnumerable<object?[]> Rows)> Tables(
        IReadOnlyList<SweepPoint> points)
    {
        var solved = points.Select(point => point.Analysis).OfType<MarketAnalysis>().ToArray();
        var measures = Measure.All.Select(measure => measure.Key);
        IEnumerable<object?[]> ByRegime(Func<CournotGame, Regime, IEnumerable<object?[]>> rows) =>
            from analysis in solved
            from named in NamedRegime.Of(analysis)
            from row in rows(analysis.Result.Game, named.Regime)
            select (object?[])[analysis.Result.Game.Delta, named.Key, .. row];

        yield return ("status.csv",
            ["delta", "status", "logObjective", "upperBound", "gap", "criticalDelta", "criticalProved", "seconds", "explanation"],
            points.Select(StatusRow));
        yield return ("outcomes.csv", ["delta", "regime", .. measures], ByRegime((_, regime) => [[.. Cells(regime.Overall)]]));
        yield return ("market-outcomes.csv", ["delta", "regime", "market", .. measures],
            ByRegime((game, regime) =>
                game.Markets.Select((market, i) => (object?[])[market.Name, .. Cells(regime.Markets[i])])));
        yield return ("firm-outcomes.csv", ["delta", "regime", "firm", "output", "share", "markup", "profit"],
            ByRegime(FirmRows));
        yield return ("quantities.csv", ["delta", "regime", "firm", "market", "quantity"], ByRegime(QuantityRows));
        yield return ("incentives.csv", ["delta", "firm", "deviationProfit", "temptation", "leastDelta", "slack", "binds"],
            solved.SelectMany(IncentiveRows));
        yield return ("history.csv",
            ["delta", "iteration", "seconds", "logObjective", "upperBound", "penalty", "estimate", "frozenEstimate"],
            solved.SelectMany(HistoryRows));
    }

    private static IEnumerable<object?> Cells(MarketOutcome outcome) =>
        Measure.All.Select(measure => (object?)measure.Of(outcome));

    private static object?[] StatusRow(SweepPoint point)
    {
        var (result, critical) = (point.Analysis?.Result, point.Analysis?.CriticalDelta);
        return
        [
            point.Delta, SweepTables.Status(point), result?.LogObjective, result?.UpperBound, result?.Gap, critical?.Value,
            critical?.IsProved, result?.Elapsed.TotalSeconds, point.Error ?? result?.Explanation,
        ];
    }

    private static IEnumerable<object?[]> FirmRows(CournotGame game, Regime regime) =>
        game.Firms.Select(
            (firm, f) => (object?[])[firm.Name, regime.Outputs[f], regime.Shares[f], regime.Markups[f], regime.Plan.Profits[f]]);

    private static IEnumerable<object?[]> QuantityRows(CournotGame game, Regime regime) =>
        game.Firms.SelectMany(
            (firm, f) => game.Markets.Select((market, i) => (object?[])[firm.Name, market.Name, regime.Plan.Quantities[f][i]]));

    private static IEnumerable<object?[]> IncentiveRows(MarketAnalysis analysis)
    {
        var result = analysis.Result;
        return result.IncentiveBinds.Select((binds, f) => (object?[])
        [
            result.Game.Delta, result.Game.Firms[f].Name, result.Collusive!.DeviationProfits[f], analysis.Temptations[f],
            analysis.LeastDeltas[f], result.IncentiveSlacks[f], binds,
        ]);
    }

    private static IEnumerable<object?[]> HistoryRows(MarketAnalysis analysis) =>
        analysis.Result.History.Select(step => (object?[])
    [
        analysis.Result.Game.Delta, step.Iteration, step.Elapsed.TotalSeconds, step.LogObjective, step.UpperBound, step.Penalty,
        step.Estimate, step.FrozenEstimate,
    ]);

    private static object? Clean(object? cell) => cell switch
    {
        string text => Inert.Text(text),
        double number when !double.IsFinite(number) => null,
        _ => cell,
    };

    private static void WriteTable(string path, string[] headers, IEnumerable<object?[]> rows) => AtomicFile.Write(path, stream =>
    {
        using var csv = CsvWriter.Create(stream, Options, leaveOpen: true);
        foreach (var row in rows.Prepend(headers))
        {
            foreach (var cell in row) csv.WriteField(Clean(cell));
            csv.EndRecord();
        }
    });
}
