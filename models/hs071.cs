#:project ../src/CollusiveModels.Solvers
// A small NLP: problem 71 of Hock and Schittkowski, whose optimum is 17.0140173.
using CollusiveModels;
using static CollusiveModels.Algebra;

double[] start = [1, 5, 5, 1];

var model = new Model("hs071");
var x = model.Variables("x", 4).Between(1, 5).StartAt(i => start[i]);

model.Minimize(x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]);
var volume = model.Constraint("volume", Product(x) >= 25);
var sphere = model.Constraint("sphere", Sum(x, Square) == 40);

var result = model.Solve().EnsureSolved();
Console.WriteLine(result);
foreach (var variable in x) Console.WriteLine($"{variable} = {result[variable]:F6}");
Console.WriteLine($"duals: volume {result.Dual(volume):F6}, sphere {result.Dual(sphere):F6}");
