using static CollusiveModels.Algebra;

namespace CollusiveModels;

/// <summary>A row of an optimisation problem: lower ≤ body ≤ upper.</summary>
internal sealed record KktRow(string Name, Expression Body, double Lower, double Upper);

/// <summary>
/// Adds to a model the first-order conditions of min f(x) over some of its variables, as pairs:
/// x ⟂ ∇f − Σ y ∇g within x's bounds, and y ⟂ g − limit with y ≥ 0 for a lower limit, y ≤ 0 for an upper, y free for both.
/// </summary>
internal static class KktConditions
{
    /// <summary>Returns each row's multipliers: none for a free row, two for a range (lower first), and otherwise one.</summary>
    public static Variable[][] Add(
        Model model, Expression minimand, IReadOnlyList<Variable> variables, IReadOnlyList<KktRow> rows)
    {
        Variable Multiplier(KktRow row, string side, double limit, double lower, double upper)
        {
            var multiplier = model.AddVariable(new Naming($"{row.Name}.dual{side}")).Between(lower, upper);
            model.AddPair(new Naming(row.Name + side), 0, (multiplier, row.Body - limit));
            return multiplier;
        }

        const double Infinity = double.PositiveInfinity;
        Variable[][] multipliers = [.. rows.Select(row => (double.IsFinite(row.Lower), double.IsFinite(row.Upper)) switch
        {
            _ when row.Lower == row.Upper => [Multiplier(row, "", row.Lower, -Infinity, Infinity)],
            (true, true) =>
                [Multiplier(row, ".lower", row.Lower, 0, Infinity), Multiplier(row, ".upper", row.Upper, -Infinity, 0)],
            (true, false) => [Multiplier(row, "", row.Lower, 0, Infinity)],
            (false, true) => [Multiplier(row, "", row.Upper, -Infinity, 0)],
            _ => Array.Empty<Variable>(),
        })];

        var gradient = Gradient(minimand - Sum(rows.Select((row, i) => Sum(multipliers[i]) * row.Body)), variables);
        for (var j = 0; j < variables.Count; j++)
            model.AddPair(new Naming($"{variables[j].Name}.stationarity"), 0, (variables[j], gradient[j]));
        return multipliers;
    }
}
