using static CollusiveModels.Algebra;

namespace CollusiveModels.Conformance.Tests;

public sealed class AgreementTests(string name) : ConformanceFixture(name)
{
    /// <summary>
    /// Builds a convex problem backwards from its KKT conditions, so that the optimum is known without a solver.
    /// </summary>
    [Test]
    public void SeededConvexProblem_ReachesThePlantedOptimum([Range(1, 6)] int seed)
    {
        const int Size = 6;
        var (random, model) = (new Random(seed), new Model());
        double Draw() => 2 * random.NextDouble() - 1;
        var x = model.Variables("x", Size).Between(-10, 10);
        var indices = Enumerable.Range(0, Size).ToArray();
        var (optimum, gradient) = (Array.ConvertAll(indices, _ => 2 * Draw()), new double[Size]);
        for (var row = 0; row < 5; row++)
        {
            var (slopes, curvature) = (Array.ConvertAll(indices, _ => Draw()), row % 2 * random.NextDouble());
            var (multiplier, slack) = row < 3 ? (0.5 + random.NextDouble(), 0) : (0.0, 1);
            model.Constraint($"row{row}",
                Sum(indices, j => slopes[j] * (x[j] - optimum[j]) + curvature * Square(x[j] - optimum[j])) <= slack);
            foreach (var j in indices) gradient[j] -= multiplier * slopes[j];
        }
        var bend = seed % 2;
        model.Minimize(Sum(indices, j =>
            gradient[j] * (x[j] - optimum[j]) + bend * (Exp(x[j] - optimum[j]) - (x[j] - optimum[j]))));

        var result = Solved(model);

        Assert.That(result.Objective, Is.EqualTo(bend * Size).Within(1e-6));
        Assert.That(x.Select(variable => result[variable]), Is.EqualTo(optimum).Within(5e-3));
    }
}
