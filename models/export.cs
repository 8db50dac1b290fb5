#:project ../src/CollusiveModels.Games
#:project ../src/CollusiveModels.Ampl
// Exports a game, solves the file as an outside solver would, and compares the results.
// With a solver executable as its argument, such as ipopt, it runs that too.
using CollusiveModels;
using CollusiveModels.Ampl;
using CollusiveModels.Games;

var games = Path.Combine((string)AppContext.GetData("EntryPointFileDirectoryPath")!, "games");
var game = GameFile.Read(Path.Combine(games, "table4.json"));
var direct = game.Formulate(GameForm.Direct);

var stub = Path.Combine(Directory.CreateTempSubdirectory("table4-").FullName, "table4");
direct.Model.WriteNl(stub + ".nl");
direct.Model.WriteMod(stub + ".mod");
Console.WriteLine($"Wrote {stub}.nl for solver executables, and {stub}.mod to paste into NEOS.");

// Any AMPL-protocol solver does just this: it reads the .nl and leaves a .sol beside it.
var file = NlFile.Read(stub + ".nl");
file.ToSol(file.Model.Solve()).Write(stub + ".sol");

List<Result> results = [direct.Model.Solve(), direct.Model.ReadResult(stub + ".sol")];
results.AddRange(args.Select(executable => new ExecutableSolver(executable).Solve(direct.Model)));
Console.WriteLine(new ResultComparison(results).ToTable(direct.Strategies.SelectMany(firm => firm)));

foreach (var result in results)
{
    var check = game.Check(game.Evaluate(direct.Read(result.EnsureSolved())));
    Console.WriteLine($"{result.SolverName}: {check.Fault ?? "sustainable"}, log objective {check.LogObjective:F7}");
}
