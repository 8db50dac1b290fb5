#:project ../src/CollusiveModels.Games
// Problem 3 of Harrington et al. (2005), section 6.3: five firms that share a total capacity among three regions,
// with the proof of global optimality that the paper leaves open.
using CollusiveModels.Games;

var game = new CournotGame(
    [new Market("1", 40, 40.0 / 500), new Market("2", 35, 35.0 / 400), new Market("3", 32, 32.0 / 640)],
    [
        new Firm("1", Cost: 15) { TotalCapacity = 200 },
        new Firm("2", Cost: 16) { TotalCapacity = 50 },
        new Firm("3", Cost: 12) { TotalCapacity = 200 },
        new Firm("4", Cost: 18) { TotalCapacity = 150 },
        new Firm("5", Cost: 14) { TotalCapacity = 110 },
    ],
    delta: 0.8);

var result = game.Solve(new CollusionOptions { Gap = 1e-6 });

Print("Nash", result.Nash);
Print("Collusion", result.Collusive ?? throw new InvalidOperationException(result.Explanation));
Console.WriteLine($"{result.Status}: log objective {result.LogObjective:F7}, and no plan exceeds {result.UpperBound:F7}.");

void Print(string title, Plan plan)
{
    Console.WriteLine($"{title}, at prices {string.Join(", ", plan.Prices.Select(price => $"{price:F4}"))}");
    foreach (var (f, firm) in game.Firms.Index())
    {
        var sales = string.Join(", ", plan.Quantities[f].Select(q => $"{q,8:F4}"));
        Console.WriteLine($"  firm {firm.Name} sells {sales} and earns {plan.Profits[f]:F4}");
    }
}
