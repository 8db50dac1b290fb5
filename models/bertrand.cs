#:project ../src/CollusiveModels.Games
// Price competition in differentiated goods, solved by system (13) and set beside the closed form.
using CollusiveModels.Games;

const double Size = 100, Substitution = 0.6, Cost = 10;

var game = new RepeatedGame("bertrand", delta: 0.5);
var (north, south) = (game.Player("north"), game.Player("south"));
var (p1, p2) = (north.Variable("price").Between(Cost, 200), south.Variable("price").Between(Cost, 200));
north.Maximize((p1 - Cost) * (Size - p1 + Substitution * p2));
south.Maximize((p2 - Cost) * (Size - p2 + Substitution * p1));

// With linear demand the highest sustainable price is the lesser of the monopoly price and the one that makes (7) tight.
var nash = (Size + Cost) / (2 - Substitution);
var monopoly = (Size / (1 - Substitution) + Cost) / 2;
foreach (var delta in new[] { 0.1, 0.3, 0.5, 0.7 })
{
    game.Delta = delta;
    var solution = game.Solve(new CollusionOptions { Method = CollusionMethod.Ncp });
    var tight = nash
        + 4 * delta * Substitution * (nash - Cost) / (Math.Pow(2 - Substitution, 2) - delta * Math.Pow(Substitution, 2));
    var (found, expected) = (solution.Collusive?[p1], Math.Min(monopoly, tight));
    Console.WriteLine($"delta {delta}: Nash price {solution.Nash[p1]:F4}, collusive price {found:F4}, closed form {expected:F4}");
    if (!(Math.Abs(found - expected ?? double.NaN) < 1e-4)) return 1;
}

return 0;
