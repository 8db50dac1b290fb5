#:project ../src/CollusiveModels.Games
// System (13) for the paper's problem 3, written by hand in the bare DSL, and matched with the one the library derives.
using CollusiveModels;
using CollusiveModels.Games;
using static CollusiveModels.Algebra;

const double Delta = 0.8;
double[] alpha = [40, 35, 32], beta = [0.08, 0.0875, 0.05], cost = [15, 16, 12, 18, 14], capacity = [200, 50, 200, 150, 110];
int[] firms = [0, 1, 2, 3, 4], markets = [0, 1, 2];

var game = new CournotGame(
    markets.Select(i => new Market($"{i}", alpha[i], beta[i])),
    firms.Select(f => new Firm($"{f}", cost[f]) { TotalCapacity = capacity[f] }), Delta);
var nash = game.Nash().Profits;

// (13) holds at saddle points too, so it starts from a rough picture of the cartel: each region left to a few firms.
double[][] rough = [[75, 30, 0], [35, 0, 0], [0, 0, 195], [40, 0, 0], [0, 85, 5]];

var model = new Model("system (13)");
var q = model.Variables("q", firms, markets).AtLeast(0).StartAt((f, i) => rough[f][i]);
var t = model.Variables("t", firms, markets).AtLeast(0).StartAt(50);
var rent = model.Variables("rent", firms).AtLeast(0);
var cheatRent = model.Variables("cheatRent", firms).AtLeast(0);
var lambda = model.Variables("lambda", firms).AtLeast(0);

Expression Margin(int f, int i) => alpha[i] - cost[f] - beta[i] * Sum(firms.Where(g => g != f), g => q[g, i]);
Expression Profit(int f, Family<int, int, Variable> own) => Sum(markets, i => (Margin(f, i) - beta[i] * own[f, i]) * own[f, i]);
Expression[] worth = [.. firms.Select(f => 1 / (Profit(f, q) - nash[f]) + lambda[f])];

model.Complement("plan", firms, markets, (f, i) => (q[f, i],
    rent[f] + beta[i] * Sum(firms.Where(g => g != f), g => worth[g] * q[g, i] - (1 - Delta) * lambda[g] * t[g, i])
    >= worth[f] * (Margin(f, i) - 2 * beta[i] * q[f, i])));
model.Complement("capacity", firms, f => (rent[f], Sum(markets, i => q[f, i]) <= capacity[f]));
model.Complement("incentive", firms, f => (lambda[f], Profit(f, q) >= (1 - Delta) * Profit(f, t) + Delta * nash[f]));
model.Complement("response", firms, markets, (f, i) => (t[f, i], cheatRent[f] >= Margin(f, i) - 2 * beta[i] * t[f, i]));
model.Complement("cheatCapacity", firms, f => (cheatRent[f], Sum(markets, i => t[f, i]) <= capacity[f]));

var byHand = model.Solve().EnsureSolved();
var derivedForm = game.Formulate(GameForm.Ncp);
var derived = derivedForm.Read(derivedForm.Model.Solve().EnsureSolved());

foreach (var (f, i) in q.Keys) Console.WriteLine($"{q[f, i]}: by hand {byHand[q[f, i]],9:F4}, derived {derived[f][i],9:F4}");
var difference = q.Keys.Max(key => Math.Abs(byHand[q[key]] - derived[key.Item1][key.Item2]));
Console.WriteLine($"The largest difference is {difference:0.0e0}.");
return difference < 1e-4 ? 0 : 1;
