#:project ../src/CollusiveModels.Games
// Two firms facing isoelastic demand, price = 100 / Q: first beside the closed form, then with an emissions cap on one.
using CollusiveModels.Games;
using static CollusiveModels.Algebra;

const double Spending = 100, Cost = 2, Delta = 0.4;

var game = new RepeatedGame("isoelastic", Delta);
var (coal, gas) = (game.Player("coal"), game.Player("gas"));
var (x, y) = (coal.Variable("q").Between(0.1, 100).StartAt(10), gas.Variable("q").Between(0.1, 100).StartAt(10));
var price = Spending / (x + y);
coal.Maximize((price - Cost) * x);
gas.Maximize((price - Cost) * y);

// The least symmetric output that (7) allows is a root of a quadratic in its square root.
var closedForm = Spending / Cost * Math.Pow((1 - 1.5 * Delta) / (2 - Delta), 2);
var symmetric = Report("Identical firms");
Console.WriteLine($"  The closed form gives {closedForm:F4} each.");

coal.Constraint("emissions", x + 0.05 * Square(x) <= 12);
Report("With an emissions cap on coal");
return Math.Abs(symmetric[x] - closedForm) < 1e-4 ? 0 : 1;

Profile Report(string title)
{
    var solution = game.Solve();
    var plan = solution.Collusive ?? throw new InvalidOperationException(solution.Explanation);
    Console.WriteLine($"{title} ({solution.Status}): the price rises from {solution.Nash[price]:F3} to {plan[price]:F3}.");
    foreach (var firm in game.Players)
    {
        var (q, cheating) = (firm.Strategy[0], game.BestResponse(firm, plan));
        Console.WriteLine(
            $"  {firm} sells {plan[q]:F4} for {plan.Payoffs[firm.Index]:F3}; " +
            $"cheating, {cheating[q]:F4} for {cheating.Payoffs[firm.Index]:F3}.");
    }

    return plan;
}
