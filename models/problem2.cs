#:project ../src/CollusiveModels.Games
// Problem 2 of Harrington et al. (2005), section 6.2: five firms with a capacity in each of three regions,
// solved by the paper's lower-bounding procedure from its start point (25).
using CollusiveModels.Games;

var game = new CournotGame(
    [new Market("1", 40, 40.0 / 500), new Market("2", 35, 35.0 / 400), new Market("3", 32, 32.0 / 640)],
    [
        new Firm("1", Cost: 15) { Capacity = [300, 20, 50] },
        new Firm("2", Cost: 16) { Capacity = [50, 400, 100] },
        new Firm("3", Cost: 12) { Capacity = [200, 100, 40] },
        new Firm("4", Cost: 18) { Capacity = [300, 20, 150] },
        new Firm("5", Cost: 14) { Capacity = [30, 100, 400] },
    ],
    delta: 0.8);

var result = game.Solve(new CollusionOptions
{
    Method = CollusionMethod.Lower,
    Start = [[55, 18, 45], [46, 30, 57], [96, 75, 35], [21, 7, 16], [28, 53, 97]],
});

var plan = result.Collusive ?? throw new InvalidOperationException(result.Explanation);
foreach (var step in result.History.Where(step => step.Iteration % 4 == 0))
    Console.WriteLine($"iteration {step.Iteration,2}: theta = {Math.Exp(step.LogObjective!.Value):0.000000e0}");
foreach (var (f, firm) in game.Firms.Index())
{
    var sales = string.Join(", ", plan.Quantities[f].Select(q => $"{q,8:F4}"));
    Console.WriteLine($"firm {firm.Name} sells {sales} and earns {plan.Profits[f]:F4}");
}
