namespace CollusiveModels.Games;

/// <summary>The Nash equilibrium: every player's KKT conditions, side by side.</summary>
internal static class NashForm
{
    public static Formulation Of(RepeatedGame game)
    {
        var copy = new GameCopy(game, "nash", null);
        foreach (var choice in copy.Planned) KktConditions.Add(copy.Model, -choice.Payoff, choice.Variables, choice.Rows);
        return copy.Formulation;
    }
}
