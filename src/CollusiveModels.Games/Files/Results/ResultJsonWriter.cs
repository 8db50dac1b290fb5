using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>Writes the keys of one result. Keys may be added, but none changes its meaning within a version.</summary>
internal static class ResultJsonWriter
{
    public const int Version = 1;

    public static void WriteKeys(Utf8JsonWriter json, MarketAnalysis analysis)
    {
        var (result, game) = (analysis.Result, analysis.Result.Game);
        json.WriteNumber("version", Version);
        json.WriteString("status", result.Status.Name());
        json.WriteString("explanation", result.Explanation);
        json.WriteString("method", result.Method.Name());
        json.Number("delta", game.Delta);
        json.Number("logObjective", result.LogObjective);
        json.Number("upperBound", result.UpperBound);
        json.Number("gap", result.Gap);
        json.Number("seconds", result.Elapsed.TotalSeconds);
        json.WriteString("name", game.Name);
        json.WriteString("fingerprint", GameFingerprint.Of(game));
        json.Texts("firms", game.Firms.Select(firm => firm.Name));
        json.Texts("markets", game.Markets.Select(market => market.Name));
        WriteObject(json, "criticalDelta", analysis.CriticalDelta, critical =>
        {
            json.Number("value", critical.Value);
            json.WriteString("firm", game.Firms[critical.Firm].Name);
            json.WriteNumber("firmIndex", critical.Firm);
            json.WriteBoolean("proved", critical.IsProved);
        });
        WriteObject(json, "competition", analysis.Competition, regime => WriteRegime(json, regime));
        WriteObject(json, "nash", analysis.Nash, regime => WriteRegime(json, regime));
        WriteObject(json, "collusive", analysis.Collusion, regime =>
        {
            WriteRegime(json, regime);
            WriteIncentives(json, analysis, regime.Plan);
        });
        WriteHistory(json, result.History);
    }

    private static void WriteObject<T>(Utf8JsonWriter json, string key, T? value, Action<T> writeKeys) where T : class
    {
        if (value is null)
        {
            json.WriteNull(key);
            return;
        }

        json.WriteStartObject(key);
        writeKeys(value);
        json.WriteEndObject();
    }

    private static void WriteRegime(Utf8JsonWriter json, Regime regime)
    {
        json.Rows("quantities", regime.Plan.Sales);
        json.Numbers("prices", regime.Plan.Prices);
        json.Numbers("profits", regime.Plan.Profits);
        json.Numbers("outputs", regime.Outputs);
        json.Numbers("shares", regime.Shares);
        json.Numbers("markups", regime.Markups.Count, f => regime.Markups[f]);
        WriteObject(json, "overall", regime.Overall, overall =>
        {
            foreach (var measure in Measure.All) json.Number(measure.Key, measure.Of(overall));
        });
        WriteObject(json, "byMarket", regime.Markets, markets =>
        {
            foreach (var measure in Measure.All) json.Numbers(measure.Key, markets.Count, i => measure.Of(markets[i]));
        });
    }

    private static void WriteIncentives(Utf8JsonWriter json, MarketAnalysis analysis, Plan plan)
    {
        json.Numbers("deviationProfits", plan.DeviationProfits);
        json.Numbers("temptations", analysis.Temptations);
        json.Numbers("leastDeltas", analysis.LeastDeltas);
        json.Numbers("incentiveSlacks", analysis.Result.IncentiveSlacks);
        json.WriteStartArray("incentiveBinds");
        foreach (var binds in analysis.Result.IncentiveBinds) json.WriteBooleanValue(binds);
        json.WriteEndArray();
    }

    private static void WriteHistory(Utf8JsonWriter json, IReadOnlyList<CollusionStep> history)
    {
        json.WriteStartArray("history");
        foreach (var step in history)
        {
            json.WriteStartObject();
            json.WriteNumber("iteration", step.Iteration);
            json.Number("seconds", step.Elapsed.TotalSeconds);
            json.Number("logObjective", step.LogObjective);
            if (step.UpperBound is not null) json.Number("upperBound", step.UpperBound);
            if (step.Penalty is not null) json.Number("penalty", step.Penalty);
            if (step.Estimate is not null) json.Number("estimate", step.Estimate);
            if (step.FrozenEstimate is not null) json.Number("frozenEstimate", step.FrozenEstimate);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
