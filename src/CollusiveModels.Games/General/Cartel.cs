namespace CollusiveModels.Games;

/// <summary>Problem (10) for any game: a stage game with its Nash threat point.</summary>
internal sealed class Cartel(Stage stage, double[][] nash)
{
    public Stage Stage { get; } = stage;

    public double[][] Nash { get; } = nash;

    public double[] NashPayoffs { get; } = stage.Payoffs(nash);

    public IReadOnlyList<Player> Players => Stage.Players;

    public static double[][] Blend(double[][] from, double[][] to, double share) =>
        [.. from.Zip(to, (a, b) => a.Zip(b, (x, y) => x + share * (y - x)).ToArray())];

    public double Delta(Player player) => Stage.Game.DeltaOf(player);

    public Sustainability Assess(double[][] plan)
    {
        var payoffs = Stage.Payoffs(plan);
        return new Sustainability(
            [.. Players.Select(player => new Stake(
                $"player {player}", Delta(player), player.Weight, NashPayoffs[player.Index], payoffs[player.Index],
                double.IsFinite(payoffs[player.Index]) ? Stage.Respond(player, plan).Payoff : double.NaN))],
            Stage.Breach(plan));
    }

    /// <summary>The log objective in the game's own units; −∞ unless the plan is sustainable and helps every player.</summary>
    public double Value(double[][] plan) => Assess(plan).Value + Stage.ObjectiveOffset;

    /// <summary>A user's start, refused if it has a fault, and otherwise made sustainable to our tighter tolerance.</summary>
    public double[][] AcceptStart(double[][] plan, string? fault) =>
        fault is null && Mend(plan, Nash) is { } mended ? mended.Plan : throw new ModelException(
            $"The start is no sustainable improvement on Nash: {fault ?? "it is only sustainable to rounding"}. " +
            "Change it, or leave it out to have one found.");

    /// <summary>
    /// Solvers meet (7) only to their tolerance. This moves such a point the least way toward a sustainable plan, or
    /// toward Nash, that makes it sustainable. Null if a small move is not enough.
    /// </summary>
    public (double[][] Plan, double Value)? Mend(double[][] point, double[][] sustainable)
    {
        var plan = Settle(point);
        if (Value(plan) is var own && double.IsFinite(own)) return (plan, own);
        for (var share = 1e-9; share < 1e-2; share *= 4)
        {
            foreach (var anchor in new[] { Nash, sustainable })
            {
                var moved = Settle(Blend(plan, anchor, share));
                if (Value(moved) is var value && double.IsFinite(value)) return (moved, value);
            }
        }

        return null;
    }

    /// <summary>
    /// Projects a point, and lets each player with δ = 0 play its best response, the only choice that (7) leaves it.
    /// </summary>
    public double[][] Settle(double[][] point)
    {
        const int RoundsToAgree = 50;
        var plan = Stage.Project(point);
        Player[] myopic = [.. Players.Where(player => Delta(player) == 0)];
        if (myopic.Length == Players.Count) return plan;
        for (var round = 0; round < (myopic.Length > 1 ? RoundsToAgree : 1); round++)
        {
            foreach (var player in myopic) plan[player.Index] = Stage.Respond(player, plan).Strategy;
        }

        return plan;
    }
}
