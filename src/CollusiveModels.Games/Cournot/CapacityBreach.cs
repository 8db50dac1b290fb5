using CollusiveModels.Printing;

namespace CollusiveModels.Games;

/// <summary>Says which capacity, if any, a plan breaks.</summary>
internal static class CapacityBreach
{
    /// <summary>The tolerance is a share of the plan's largest quantity.</summary>
    public static string? Find(CournotGame game, double[][] quantities, double tolerance)
    {
        var slack = tolerance * quantities.Max(own => own.Max(Math.Abs));
        foreach (var (f, own) in quantities.Index())
        {
            for (var i = 0; i < own.Length; i++)
            {
                if (own[i] < -slack || own[i] > game.Data.Capacity[f][i] + slack)
                {
                    return $"{game.FirmLabel(f)} sells {Numbers.Brief(own[i])} in market \"{game.Markets[i].Name}\", " +
                        (own[i] < 0 ? "which is negative" : $"above its capacity of {Numbers.Brief(game.Data.Capacity[f][i])}");
                }
            }

            var limit = game.Data.TotalCapacity[f];
            if (own.Sum() > limit + Math.Max(slack, tolerance * limit))
            {
                return $"{game.FirmLabel(f)} sells {Numbers.Brief(own.Sum())} in all, above its total capacity of " +
                    $"{Numbers.Brief(limit)}";
            }
        }

        return null;
    }
}
