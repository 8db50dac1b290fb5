using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>The ranges of a game's data. Messages use the game file's keys.</summary>
internal static class GameValidation
{
    // Squares and products of the data must stay within double precision's range.
    private const double Largest = 1e50;
    private const double Smallest = 1e-50;

    private static readonly Rule Fraction = new(value => value is >= 0 and <= 1, "a number from 0 to 1");
    private static readonly Rule Positive = new(value =>
        value is >= Smallest and <= Largest, "a positive number (1e-50 to 1e50)");
    private static readonly Rule Finite = new(value => Math.Abs(value) <= Largest, "a finite number (at most 1e50 in size)");
    private static readonly Rule NotNegative = new(value =>
        value is >= 0 and <= Largest, "0 or a positive number (at most 1e50)");
    private static readonly Rule Limit = new(value => value >= 0, "0 or more, or leave it out for no limit");

    public static void Check(CournotGame game)
    {
        Fraction.Check(game.Delta, "delta", "the game");
        CheckNames("market", [.. game.Markets.Select(market => market.Name)]);
        CheckNames("firm", [.. game.Firms.Select(firm => firm.Name)]);
        foreach (var market in game.Markets)
        {
            Positive.Check(market.Intercept, "intercept", $"market \"{market.Name}\"");
            Positive.Check(market.Slope, "slope", $"market \"{market.Name}\"");
        }

        foreach (var firm in game.Firms)
        {
            var owner = $"firm \"{firm.Name}\"";
            CheckEach(game, firm.Cost, Finite, "cost", owner);
            CheckEach(game, firm.QuadraticCost, NotNegative, "quadraticCost", owner);
            CheckEach(game, firm.Capacity, Limit, "capacity", owner);
            Limit.Check(firm.TotalCapacity, "totalCapacity", owner);
            Fraction.Check(firm.Delta ?? 0, "delta", owner);
            Positive.Check(firm.Weight, "weight", owner);
        }
    }

    public static void CheckShape(CournotGame game, IReadOnlyList<IReadOnlyList<double>> quantities)
    {
        if (quantities.Count != game.Firms.Count)
        {
            throw new ModelException(
                $"There are quantities for {quantities.Count} firms, but the game has {game.Firms.Count}. " +
                "Give one list for each firm.");
        }

        foreach (var (firm, own) in game.Firms.Zip(quantities))
            CheckEach(game, own.ToArray(), Finite, "quantities", $"firm \"{firm.Name}\"");
    }

    private static void CheckNames(string kind, string[] names)
    {
        if (names.Length == 0) throw new ModelException($"\"{kind}s\" is empty. Add at least one {kind}.");
        var seen = new Dictionary<string, int>();
        for (var i = 0; i < names.Length; i++)
        {
            if (string.IsNullOrWhiteSpace(names[i]))
                throw new ModelException($"\"name\" of {kind} {i + 1} is empty. Give it a name.");
            if (!seen.TryAdd(names[i], i))
            {
                throw new ModelException(
                    $"\"name\" of {kind}s {seen[names[i]] + 1} and {i + 1} is \"{names[i]}\" in both. Rename one.");
            }
        }
    }

    private static void CheckEach(CournotGame game, PerMarket values, Rule rule, string key, string owner)
    {
        if (!values.IsUniform && values.Count != game.Markets.Count)
        {
            throw new ModelException(
                $"\"{key}\" of {owner} has {values.Count} values, but the game has {game.Markets.Count} markets. " +
                "Give one for each market.");
        }

        for (var i = 0; i < values.Count; i++)
        {
            if (!rule.Holds(values[i]))
                rule.Check(values[i], key, values.IsUniform ? owner : $"{owner} in market \"{game.Markets[i].Name}\"");
        }
    }

    private sealed record Rule(Func<double, bool> Holds, string Remedy)
    {
        public void Check(double value, string key, string owner)
        {
            if (!Holds(value)) throw new ModelException(Invariant($"\"{key}\" of {owner} is {value}. Give {Remedy}."));
        }
    }
}
