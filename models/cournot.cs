#:project ../src/CollusiveModels.Solvers
// A small MCP: the Cournot equilibrium of the paper's six firms, before and after demand rises.
using CollusiveModels;
using static CollusiveModels.Algebra;

Firm[] firms = [new("A", 15, 60), new("B", 15, 20), new("C", 20, 55), new("D", 20, 48), new("E", 20, 25), new("F", 15, 10)];

var model = new Model("cournot");
var q = model.Variables("q", firms).AtLeast(0);
var rent = model.Variables("rent", firms).AtLeast(0);
var demand = model.Parameter("demand", 40);
var price = demand - 0.08 * Sum(q);

model.Complement("output", firms, f => (q[f], f.Cost + rent[f] + 0.08 * q[f] >= price));
model.Complement("capacity", firms, f => (rent[f], q[f] <= f.Capacity));
Console.WriteLine(model);

foreach (var level in new[] { 40, 45 })
{
    demand.Value = level;
    var result = model.Solve().EnsureSolved();
    Console.WriteLine($"demand {level}: price {result[price]:F2}, sales {string.Join(" ", q.Select(x => $"{result[x]:F1}"))}");
}

internal sealed record Firm(string Name, double Cost, double Capacity);
