#:project ../src/CollusiveModels.Ampl
#:property TieredPGO=false
#:property ConcurrentGarbageCollection=false
// The clamped beam of the JuMP and Pyomo benchmarks: dotnet run -c Release models/beam.cs -- N OUT.nl
using System.Diagnostics;
using CollusiveModels;
using CollusiveModels.Ampl;
using static CollusiveModels.Algebra;

if (args is not [var size, var path] || !int.TryParse(size, out var n) || n < 1)
{
    Console.Error.WriteLine("Give the number of intervals and the file to write, such as: 50000 beam.nl");
    return 2;
}

var clock = Stopwatch.StartNew();
var h = 1.0 / n;
var intervals = Enumerable.Range(0, n);

var model = new Model("beam");
var t = model.Variables("t", n + 1).Between(-1, 1).StartAt(i => 0.05 * Math.Cos(i * h));
var x = model.Variables("x", n + 1).Between(-0.05, 0.05).StartAt(i => 0.05 * Math.Cos(i * h));
var u = model.Variables("u", n + 1).StartAt(0.01);

model.Minimize(Sum(intervals, i => h / 2 * (Square(u[i + 1]) + Square(u[i])) + 350 * h / 2 * (Cos(t[i + 1]) + Cos(t[i]))));
model.Constraints("height", intervals, i => x[i + 1] - x[i] == h / 2 * (Sin(t[i + 1]) + Sin(t[i])));
model.Constraints("angle", intervals, i => t[i + 1] - t[i] == h / 2 * (u[i + 1] + u[i]));

try
{
    model.WriteNl(path, new NlOptions { WriteNames = false });
}
catch (IOException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}

var seconds = clock.Elapsed.TotalSeconds;
Console.WriteLine($"Wrote {model.AllVariables.Count} variables and {model.AllConstraints.Count} rows to {path}. Seconds:");
Console.WriteLine($"{seconds:F4}");
return 0;
