#:project ../src/CollusiveModels.Games
// Problem 1 of Harrington et al. (2005), section 6.1: six firms in one market.
using CollusiveModels.Games;

var game = new CournotGame(
    [new Market("market", Intercept: 40, Slope: 0.08)],
    [
        new Firm("A", Cost: 15) { Capacity = 60 },
        new Firm("B", Cost: 15) { Capacity = 20 },
        new Firm("C", Cost: 20) { Capacity = 55 },
        new Firm("D", Cost: 20) { Capacity = 48 },
        new Firm("E", Cost: 20) { Capacity = 25 },
        new Firm("F", Cost: 15) { Capacity = 10 },
    ],
    delta: 0.6);

Console.WriteLine($"A proportional cut helps every firm (Corollary 1): {game.ProportionalCutHelpsAll()}");
Console.WriteLine($"The problem is convex (Proposition 4): {game.IsKnownConvex()}");

var result = game.Solve(new CollusionOptions { Method = CollusionMethod.Direct });
var plan = result.Collusive ?? throw new InvalidOperationException(result.Explanation);
Console.WriteLine($"{result.Status}. {result.Explanation}");
Console.WriteLine($"The price rises from {result.Nash.Prices[0]:F2} to {plan.Prices[0]:F2}.");
foreach (var (f, firm) in game.Firms.Index())
{
    var incentive = result.IncentiveBinds[f] ? "is on the point of cheating" : "is content";
    Console.WriteLine($"{firm.Name} sells {plan.Quantities[f][0]:F3}, earns {plan.Profits[f]:F3} and {incentive}.");
}
