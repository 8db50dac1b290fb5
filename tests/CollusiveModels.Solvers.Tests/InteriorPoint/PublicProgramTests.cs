using System.Globalization;
using CollusiveModels.Ampl;

namespace CollusiveModels.Solvers.Tests.InteriorPoint;

/// <summary>The public NLPs of up to 30 variables, against the reference values of their index.</summary>
public class PublicProgramTests
{
    [TestCase(0.0, 0.99, 0.95)]
    [TestCase(0.5, 0.98, 0.90)]
    public void Solve_SmallPublicPrograms_MeetsTheScore(double startMove, double solvedShare, double goodShare)
    {
        var root = Requires.PublicProblems();
        var rows = File.ReadLines(Path.Combine(root, "index.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[1] == "nlp" && int.Parse(row[2], CultureInfo.InvariantCulture) <= 30 && row[5] != "").ToList();
        var random = new Random(1);
        List<string> unsolved = [], worse = [];
        foreach (var row in rows)
        {
            var model = NlFile.Read(Path.Combine(root, row[0])).Model;
            foreach (var variable in model.AllVariables)
            {
                variable.StartAt(
                    variable.Start + startMove * Math.Max(1, Math.Abs(variable.Start)) * (2 * random.NextDouble() - 1));
            }

            var result = new InteriorPointSolver().Solve(model);
            var reference = double.Parse(row[5], CultureInfo.InvariantCulture);
            var loss = (row[4] == "max" ? -1 : 1) * (result.Objective - reference);

            Assert.That(result.StopReason, Is.Not.EqualTo(StopReason.ClaimRejected), row[0]);
            if (!result.IsSolved) unsolved.Add(row[0]);
            else if (loss > 1e-4 * Math.Max(1, Math.Abs(reference))) worse.Add(row[0]);
        }

        Assert.That(rows, Has.Count.GreaterThan(100));
        Assert.That(unsolved, Has.Count.LessThanOrEqualTo((1 - solvedShare) * rows.Count), string.Join(' ', unsolved));
        Assert.That(worse.Count + unsolved.Count, Is.LessThanOrEqualTo((1 - goodShare) * rows.Count), string.Join(' ', worse));
    }
}
