using System.Text.Json;

namespace CollusiveModels.Games;

/// <summary>Reads a stored result. Only its quantities and claims are taken; all else is recomputed from the game.</summary>
internal static class ResultJsonReader
{
    /// <summary>The collusive quantities of a result, or a bare list of lists.</summary>
    public static double[][] ReadQuantities(JsonSource source)
    {
        var result = new JsonFields(source, source.Root, "result");
        if (source.Root.ValueKind == JsonValueKind.Array)
        {
            return source.Root.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object)
                ? throw new ModelException("This is a list of results, as from a sweep. Give a file that holds one.")
                : ReadTable(result, source.Root);
        }

        result.CheckVersion(ResultJsonWriter.Version);
        return result.Optional("collusive") is null
            ? throw new ModelException(
                "There is no \"collusive\" plan in this file. Give a result of `collusive solve --json` that has one.")
            : ReadPlan(result, "collusive");
    }

    public static CollusionResult Read(JsonFields stored, CournotGame anyDelta)
    {
        stored.CheckVersion(ResultJsonWriter.Version);
        if (stored.OptionalText("fingerprint") != GameFingerprint.Of(anyDelta))
            throw new ModelException("This result belongs to another game, or the game has changed since. Solve it again.");

        var game = anyDelta.WithDelta(stored.RequiredNumber("delta"));
        var status = CollusionNames.Status(stored.OptionalText("status")) ?? throw Unknown(stored, "status");
        var method = CollusionNames.Method(stored.OptionalText("method")) ?? throw Unknown(stored, "method");
        var bargain = new Bargain(game.Data, game.Evaluate(ReadPlan(stored, "nash")));
        var plan = status is CollusionStatus.Undecided or CollusionStatus.NoCollusion
            ? null
            : game.Evaluate(ReadPlan(stored, "collusive"));
        var bound = stored.OptionalNumber("upperBound");
        if (!IsEquilibrium(bargain)
            || (plan is not null && (!bargain.Accepts(plan) || bargain.LogObjective(plan) > bound + 1e-6)))
        {
            throw stored.Source.Error(
                stored.Element, "The quantities of this result do not bear out its status. Solve the game again.");
        }

        var finding = new Finding(status, plan, bound, stored.OptionalText("explanation") ?? "");
        return new CollusionResult(game, method, bargain.Nash, finding, ReadHistory(stored), ReadSeconds(stored));
    }

    public static CriticalDelta? ReadCriticalDelta(JsonFields stored, CournotGame game)
    {
        if (stored.Optional("criticalDelta") is not { } element) return null;
        var critical = new JsonFields(stored.Source, element, "critical discount factor");
        var firm = critical.RequiredNumber("firmIndex");
        if (firm < 0 || firm >= game.Firms.Count) throw Unknown(critical, "firmIndex");
        return new CriticalDelta(
            critical.RequiredNumber("value"), (int)firm, critical.Required("proved").ValueKind == JsonValueKind.True);
    }

    private static bool IsEquilibrium(Bargain bargain)
    {
        var nash = bargain.Nash;
        var tolerance = Bargain.Tolerance * nash.DeviationProfits.Max();
        return Enumerable.Range(0, bargain.Game.FirmCount)
            .All(f => bargain.IsWithinCapacity(nash, f) && nash.DeviationProfits[f] - nash.Profits[f] <= tolerance);
    }

    private static ModelException Unknown(JsonFields fields, string key) =>
        fields.Error(fields.Required(key), key,
            $"is {JsonSource.Describe(fields.Required(key))}, which is not known. Solve the game again.");

    private static double[][] ReadPlan(JsonFields result, string key)
    {
        var plan = new JsonFields(result.Source, result.Required(key), $"{key} plan");
        return ReadTable(plan, plan.RequiredList("quantities"));
    }

    private static double[][] ReadTable(JsonFields owner, JsonElement rows) =>
    [
        .. rows.EnumerateArray().Select(row =>
            owner.ToList(row, "quantities").EnumerateArray().Select(value => owner.ToNumber(value, "quantities")).ToArray()),
    ];

    private static TimeSpan ReadSeconds(JsonFields fields) =>
        TimeSpan.FromSeconds(Math.Clamp(fields.OptionalNumber("seconds") ?? 0, 0, 1e9));

    private static CollusionStep[] ReadHistory(JsonFields stored) =>
    [
        .. stored.RequiredList("history").EnumerateArray()
            .Select((element, index) => new JsonFields(stored.Source, element, "step", index + 1))
            .Select(step => new CollusionStep(
                (int)step.RequiredNumber("iteration"), ReadSeconds(step), step.OptionalNumber("logObjective"))
            {
                UpperBound = step.OptionalNumber("upperBound"),
                Penalty = step.OptionalNumber("penalty"),
                Estimate = step.OptionalNumber("estimate"),
                FrozenEstimate = step.OptionalNumber("frozenEstimate"),
            }),
    ];
}
