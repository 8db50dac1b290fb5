#:project ../src/CollusiveModels.Games
// Three firms facing isoelastic demand, price = 100 / Q^(1/2), with convex costs and an emissions cap.
using CollusiveModels.Games;
using static CollusiveModels.Algebra;

var game = new RepeatedGame("isoelastic", delta: 0.4);
Player[] firms = [game.Player("coal"), game.Player("gas"), game.Player("mixed")];
double[] cost = [8, 10, 9];
var q = firms.Select(firm => firm.Variable("q").Between(1, 100).StartAt(20)).ToArray();
var price = 100 * Pow(Sum(q), -0.5);

foreach (var (f, firm) in firms.Index()) firm.Maximize(price * q[f] - cost[f] * q[f] - 0.02 * Square(q[f]));
firms[0].Constraint("emissions", q[0] + 0.01 * Square(q[0]) <= 35);

var solution = game.Solve();
var plan = solution.Collusive ?? throw new InvalidOperationException(solution.Explanation);
Console.WriteLine($"{solution.Status}: the price rises from {solution.Nash[price]:F3} to {plan[price]:F3}.");
foreach (var (f, firm) in firms.Index())
{
    var cheating = game.BestResponse(firm, plan);
    Console.WriteLine($"{firm} sells {plan[q[f]]:F3} for {plan.Payoffs[f]:F3}; cheating, it would sell {cheating[q[f]]:F3} for {cheating.Payoffs[f]:F3}.");
}

var halved = game.Evaluate([.. q.Select(own => new[] { solution.Nash[own] / 2 })]);
Console.WriteLine($"Halving every Nash output needs a discount factor of {game.Check(halved).LeastDelta:F4}.");
