using MathNet.Numerics.LinearAlgebra;

namespace CollusiveModels.Games.Tests.Global;

public class SmallLdlTests
{
    [Test]
    public void Factor_IndefiniteMatrices_CountsNegativeEigenvaluesAndSolves()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var (order, system) = (1 + seed % 12, new SmallLdl(1 + seed % 12));
            var matrix = Matrix<double>.Build.Random(order, order, seed);
            matrix += matrix.Transpose();
            foreach (var (row, column, value) in matrix.LowerTriangle().EnumerateIndexed()) system[row, column] = value;
            var expected = Vector<double>.Build.Random(order, seed);
            var solution = (matrix * expected).ToArray();

            var negatives = system.Factor();
            system.Solve(solution);

            Assert.That(negatives, Is.EqualTo(matrix.Evd().EigenValues.Count(value => value.Real < 0)), $"seed {seed}");
            Assert.That(solution, Is.EqualTo(expected.ToArray()).Within(1e-8), $"seed {seed}");
        }
    }
}
