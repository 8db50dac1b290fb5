using System.Globalization;
using CollusiveModels.Ampl;

namespace CollusiveModels.Solvers.Tests.Mpec;

/// <summary>The small problems of the public sets, held to the rates that tools/score_nl.py asks of the whole sets.</summary>
public sealed class PublicComplementarityTests
{
    [Test]
    public void Mcps_AreAllSolved() =>
        Assert.That(Problems("mcp", 400).Where(problem => !problem.Model.Solve().IsSolved).Select(problem => problem.Path),
            Is.Empty);

    [Test]
    public void Mcps_FromMovedStarts_AreNineInTenSolved()
    {
        var (random, problems) = (new Random(1), Problems("mcp", 100));
        foreach (var variable in problems.SelectMany(problem => problem.Model.AllVariables))
        {
            var size = variable.Start == 0 ? 1 : variable.Start;
            variable.StartAt(variable.Start + size * (0.3 + 0.1 * random.NextDouble()) * (2 * random.Next(2) - 1));
        }

        Assert.That(problems.Count(problem => problem.Model.Solve().IsSolved), Is.AtLeast(0.9 * problems.Count));
    }

    [Test]
    public void Mpecs_AreSolved_MostOfThemAsWellAsTheReference()
    {
        var runs = Problems("mpec", 40).ConvertAll(problem => (problem.Path, problem.Reference, Result: problem.Model.Solve()));

        Assert.That(runs.Where(run => !run.Result.IsSolved).Select(run => run.Path), Is.Empty);
        var asGood = runs.Count(run => run.Result.Model.Sense == Sense.Minimize
            ? run.Result.Objective <= run.Reference + 1e-4 * Math.Max(1, Math.Abs(run.Reference))
            : run.Result.Objective >= run.Reference - 1e-4 * Math.Max(1, Math.Abs(run.Reference)));
        Assert.That(asGood, Is.AtLeast(0.88 * runs.Count));
    }

    private static List<(string Path, Model Model, double Reference)> Problems(string kind, int mostVariables)
    {
        var folder = Requires.PublicProblems();
        var problems = File.ReadLines(Path.Combine(folder, "index.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[1] == kind && int.Parse(row[2], CultureInfo.InvariantCulture) <= mostVariables)
            .Select(row => (row[0], NlFile.Read(Path.Combine(folder, row[0])).Model,
                row[5] == "" ? double.NaN : double.Parse(row[5], CultureInfo.InvariantCulture))).ToList();
        Assert.That(problems, Has.Count.GreaterThan(30));
        return problems;
    }
}
