using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>Why no sustainable plan gives every firm more than its Nash profit, in the game's terms.</summary>
internal sealed class Obstacles(Bargain bargain, ReducedGame game, IReadOnlyList<string>? names)
{
    /// <summary>A reason that is its own proof and needs no search, or null.</summary>
    public string? Evident()
    {
        if (bargain.Game.FirmCount == 1) return "There is only one firm, and at Nash it already earns the monopoly profit.";
        if (Array.TrueForAll(game.Delta, delta => delta == 0))
            return "With a discount factor of 0 no firm fears punishment, so only the Nash equilibrium is sustainable.";
        for (var f = 0; f < game.Firms; f++)
        {
            if (CannotGain(f) is { } why) return $"{Name(f)} cannot gain: {why}.";
        }

        return NashMaximisesJointProfit()
            ? "Capacities already hold output at or below the cartel's: the Nash equilibrium maximises the firms' joint profit, "
                + "so one firm can gain only what another loses."
            : null;
    }

    /// <summary>What to say once the bounds have proved it. It names a firm whose position at Nash is the likely cause.</summary>
    public string AfterProof()
    {
        const string Proved = "Proved: no sustainable plan gives every firm more than its Nash profit";
        var firms = Enumerable.Range(0, game.Firms);
        foreach (var f in firms.Where(f => CellsOf(f).All(c => game.Nash[c] == 0)))
        {
            return $"{Name(f)} cannot gain: it sells nothing at Nash, and no sustainable plan that helps the others "
                + "lets it sell at a price above its cost.";
        }

        var full = firms.Where(IsAtCapacity).Select(Name).ToList();
        if (full.Count > 0)
        {
            return $"{Proved}. {full[0]}{(full.Count > 1 ? Invariant($", like {full.Count - 1} more,") : "")} is at capacity at Nash, "
                + "where the output it would have to give up is worth more than the higher prices that the others can sustain.";
        }

        var impatient = firms.MinBy(f => game.Delta[f]);
        return Invariant($"{Proved}. {Name(impatient)} is the least patient, with a discount factor of {game.Delta[impatient]}.");
    }

    private string Name(int firm) =>
        names is null ? Invariant($"Firm {game.Original(firm) + 1}") : $"Firm \"{names[game.Original(firm)]}\"";

    private IEnumerable<int> CellsOf(int firm) => Enumerable.Range(0, game.Markets).Select(i => i * game.Firms + firm);

    private bool IsAtCapacity(int firm) =>
        CellsOf(firm).Sum(c => game.Nash[c])
            >= (1 - 1e-9) * Math.Min(game.Total[firm], CellsOf(firm).Sum(c => game.Cells[c].Capacity));

    private string? CannotGain(int firm)
    {
        var (hasCapacity, hasMargin, most) = (false, false, 0.0);
        for (int i = 0, c = firm; i < game.Markets; i++, c += game.Firms)
        {
            hasCapacity |= game.Cells[c].Capacity > 0;
            hasMargin |= game.Cells[c].Capacity > 0 && game.Cells[c].Margin > 0;
            most += game.MonopolyProfit(i, firm);
        }

        return !hasCapacity ? "it has no capacity"
            : !hasMargin ? "wherever it may sell, its cost is at least the highest price that anyone would pay"
            : most * (1 + Rounding.OfSum(game.Markets)) <= game.NashProfit[firm] + game.LeastGain[firm]
                ? "at Nash it already earns as much as it would with no rival"
            : null;
    }

    /// <summary>
    /// Joint profit is concave, so its tangent plane at Nash bounds it; rents on total capacities part the cells.
    /// </summary>
    private bool NashMaximisesJointProfit()
    {
        var payoffs = Payoffs.At(game, game.Nash);
        double Marginal(int c) =>
            game.Cells[c].Margin - 2 * payoffs.Fall[c / game.Firms] - 2 * game.Cells[c].Quadratic * game.Nash[c];

        var (possible, negligible) = (0.0, 0.0);
        for (var f = 0; f < game.Firms; f++)
        {
            var rent = 0.0;
            for (var c = f; double.IsFinite(game.Total[f]) && c < game.Cells.Length; c += game.Firms)
            {
                if (game.Nash[c] < game.Limit[c]) rent = Math.Max(rent, Marginal(c));
            }

            if (rent > 0) possible += rent * (game.Total[f] - payoffs.Sold[f]);
            for (var c = f; c < game.Cells.Length; c += game.Firms)
                possible += (Marginal(c) - rent) * ((Marginal(c) > rent ? game.Limit[c] : 0) - game.Nash[c]);
            negligible += game.LeastGain[f];
        }

        return possible <= negligible / 2;
    }
}
