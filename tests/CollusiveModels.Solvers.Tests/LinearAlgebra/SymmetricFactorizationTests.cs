using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.Tests.LinearAlgebra;

public class SymmetricFactorizationTests
{
    [Test]
    public void Factorize_RandomSaddlePointMatrices_FindsInertiaAndSolves([Values(1e-8, 1e-2, 0.5)] double threshold)
    {
        var random = new Random(1);
        for (var round = 0; round < 150; round++)
        {
            var variables = random.Next(1, round % 10 == 0 ? 300 : 40);
            var constraints = random.Next(variables + 1);
            var matrix = SaddlePoint(random, variables, constraints);
            var factorization = matrix.Analyse();
            factorization.PivotThreshold = threshold;

            Assert.That(factorization.Factorize([.. matrix.Values]), Is.EqualTo(new Inertia(variables, constraints, 0)));
            Assert.That(matrix.SolveError(factorization, random), Is.LessThan(1e-8), $"round {round}");
        }
    }

    [Test]
    public void Factorize_ShiftedGridLaplacian_CountsTheEigenvaluesBelowTheShift([Values(0.0, 2.3, 5.9, 9.1)] double shift)
    {
        const int side = 11;
        var matrix = new Triplets(side * side * side);
        var eigenvalues = new List<double>();
        for (var node = 0; node < matrix.Order; node++)
        {
            matrix.Add(node, node, 6 - shift);
            int[] strides = [1, side, side * side];
            foreach (var stride in strides.Where(stride => node / stride % side > 0)) matrix.Add(node, node - stride, -1);
            eigenvalues.Add(strides.Sum(stride => 2 - 2 * Math.Cos(Math.PI * (node / stride % side + 1) / (side + 1))));
        }
        var factorization = matrix.Analyse();
        factorization.PivotThreshold = 0.01;

        var below = eigenvalues.Count(value => value < shift);
        Assert.That(factorization.Factorize([.. matrix.Values]), Is.EqualTo(new Inertia(matrix.Order - below, below, 0)));
        Assert.That(matrix.SolveError(factorization, new Random(2)), Is.LessThan(1e-8));
    }

    [Test]
    public void Factorize_RepeatedConstraint_ReportsOneZeroEigenvalue()
    {
        var matrix = new Triplets(4);
        for (var j = 0; j < 2; j++)
            foreach (var i in new[] { j, 2, 3 }) matrix.Add(i, j, 1);

        Assert.That(matrix.Analyse().Factorize([.. matrix.Values]), Is.EqualTo(new Inertia(2, 1, 1)));
    }

    [Test]
    public void Factorize_DenseRowOverAHugeZeroBlock_IsSingularWithoutADenseFront()
    {
        var matrix = new Triplets(100_001);
        for (var j = 1; j < matrix.Order; j++) matrix.Add(0, j, 1);

        Assert.That(matrix.Analyse().Factorize([.. matrix.Values]).Zero, Is.Positive);
    }

    [Test]
    public void Factorize_Again_AllocatesNothing()
    {
        var matrix = SaddlePoint(new Random(3), 200, 120);
        var factorization = matrix.Analyse();
        double[] values = [.. matrix.Values], b = new double[matrix.Order];
        factorization.Factorize(values);
        factorization.Solve(b);

        var before = GC.GetAllocatedBytesForCurrentThread();
        factorization.Factorize(values);
        factorization.Solve(b);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void Factorize_EmptyMatrix_HasNoEigenvalues() =>
        Assert.That(new Triplets(0).Analyse().Factorize([]), Is.EqualTo(new Inertia(0, 0, 0)));

    /// <summary>
    /// [H Jᵀ; J 0] where J's first columns are diagonally dominant and H is zero on them and positive on the others. H is then
    /// positive definite on J's null space, so there is one negative eigenvalue for each constraint.
    /// </summary>
    private static Triplets SaddlePoint(Random random, int variables, int constraints)
    {
        var matrix = new Triplets(variables + constraints);
        for (var j = constraints; j < variables; j++) matrix.Add(j, j, Math.Pow(10, random.Next(-2, 4)));
        for (var i = 0; i < constraints; i++)
        {
            var entries = i == 0 ? variables : random.Next(4);
            matrix.Add(variables + i, i, entries + 1);
            for (var k = 0; k < entries; k++) matrix.Add(random.Next(variables), variables + i, 2 * random.NextDouble() - 1);
        }
        return matrix;
    }

    private sealed class Triplets(int order)
    {
        private readonly List<int> _rows = [], _columns = [];

        public int Order => order;

        public List<double> Values { get; } = [];

        public void Add(int row, int column, double value)
        {
            _rows.Add(row);
            _columns.Add(column);
            Values.Add(value);
        }

        public SymmetricFactorization Analyse() => new(new AssemblyTree(order, [.. _rows], [.. _columns]));

        /// <summary>The largest error in recovering a random x from A x.</summary>
        public double SolveError(SymmetricFactorization factorization, Random random)
        {
            var x = Enumerable.Range(0, order).Select(_ => random.NextDouble()).ToArray();
            var b = new double[order];
            for (var e = 0; e < Values.Count; e++)
            {
                b[_rows[e]] += Values[e] * x[_columns[e]];
                if (_rows[e] != _columns[e]) b[_columns[e]] += Values[e] * x[_rows[e]];
            }
            factorization.Solve(b);
            return x.Zip(b, (expected, found) => Math.Abs(expected - found)).Max();
        }
    }
}
