using System.Globalization;

namespace CollusiveModels.Games.Tests.Methods;

/// <summary>The example games, with their independently computed optima.</summary>
internal static class Examples
{
    public static CournotGame Game(string name) => GameFile.Read(Repository.Game(name));

    public static double Optimum(string name) => double.Parse(
        File.ReadLines(Path.Combine(Repository.Root, "models", "games", "expected.tsv"))
            .Select(line => line.Split('\t')).Single(row => row[0] == name)[2],
        CultureInfo.InvariantCulture);

    public static CollusionResult Solve(string name, CollusionMethod method, Solver? solver = null, double[][]? start = null) =>
        Game(name).Solve(
            new CollusionOptions { Method = method, Solver = solver, Start = start, TimeLimit = TimeSpan.FromMinutes(5) });

    public static double[] Flat(this Plan? plan) => [.. plan!.Quantities.SelectMany(own => own)];
}
