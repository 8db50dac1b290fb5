using CollusiveModels.Solvers.Newton;

namespace CollusiveModels.Solvers.Tests.Newton;

public sealed class NewtonStepTests
{
    [Test]
    public void Lu_OfAPermutedTriangle_SolvesAndKnowsItsDeterminantsSign([Range(1, 20)] int seed)
    {
        var random = new Random(seed);
        var size = random.Next(1, 30);
        var shuffle = Enumerable.Range(0, size).ToArray();
        random.Shuffle(shuffle);
        List<(int Row, int Column, double Value)> entries = [];
        var sign = 1;
        for (var i = 0; i < size; i++)
        {
            var diagonal = random.Next(2) * 2 - 1;
            sign *= diagonal * (shuffle.Take(i).Count(earlier => earlier > shuffle[i]) % 2 == 0 ? 1 : -1);
            entries.Add((shuffle[i], i, diagonal * (1 + random.NextDouble())));
            entries.AddRange(Enumerable.Range(0, i).Where(_ => random.Next(4) == 0).Select(j =>
                (shuffle[i], j, random.NextDouble() - 0.5)));
        }
        var (wanted, right, found) = (Array.ConvertAll(shuffle, _ => random.NextDouble()), new double[size], new double[size]);
        foreach (var (row, column, value) in entries) right[row] += value * wanted[column];

        var system = Factorized(size, entries);
        system.Solve(right, found);

        Assert.That(found, Is.EqualTo(wanted).Within(1e-10));
        Assert.That(system.Factors.DeterminantSign(), Is.EqualTo(sign));
    }

    [Test]
    public void Lu_OfASingularMatrix_SolvesWhatIsConsistent_AndReportsWhatIsNot()
    {
        var system = Factorized(3, [(0, 0, 1), (0, 1, 2), (1, 0, 2), (1, 1, 4), (2, 2, 1)]);
        var x = new double[3];

        Assert.That(system.Solve([1, 3, 5], x), Is.GreaterThan(0.01));
        Assert.That(system.Solve([1, 2, 5], x), Is.Zero);
        Assert.That((x[0] + 2 * x[1], x[2], system.Factors.DeterminantSign()), Is.EqualTo((1.0, 5.0, 0)));
    }

    [Test]
    public void Lu_OfAnArrowWithATinyDiagonal_MakesNoFill()
    {
        const int Size = 2000;
        var arrow = Enumerable.Range(1, Size - 1).SelectMany(i => new[] { (i, i, 1e-6), (0, i, 1.0), (i, 0, -1.0) });

        Assert.That(Factorized(Size, [.. arrow]).Factors.Fill, Is.EqualTo(2 * (Size - 1)));
    }

    [Test]
    public void FischerBurmeister_Derivatives_MatchFiniteDifferences([Range(1, 20)] int seed)
    {
        const double H = 1e-6;
        var random = new Random(seed);
        var (x, value, smoothing) = (4 * random.NextDouble() - 2, 4 * random.NextDouble() - 2, 0.01 + random.NextDouble());
        var (lower, upper) = (seed % 2 == 0 ? -1 : double.NegativeInfinity, seed % 4 < 2 ? 1 : double.PositiveInfinity);
        double At(double dx, double dValue, double dSmoothing) =>
            new FischerBurmeister(0.25, smoothing + dSmoothing).Box(x + dx, value + dValue, lower, upper).Value;

        var (_, byVariable, byFunction, bySmoothing) = new FischerBurmeister(0.25, smoothing).Box(x, value, lower, upper);

        double[] differences = [At(H, 0, 0) - At(-H, 0, 0), At(0, H, 0) - At(0, -H, 0), At(0, 0, H) - At(0, 0, -H)];
        Assert.That(new[] { byVariable, byFunction, bySmoothing }, Is.EqualTo(differences.Select(d => d / (2 * H))).Within(1e-6));
    }

    private static LinearSystem Factorized(int size, List<(int Row, int Column, double Value)> entries)
    {
        var pattern = new SparsePattern(size, [.. entries.Select(entry => entry.Row)], [.. entries.Select(entry => entry.Column)],
            out var positions);
        var system = new LinearSystem(pattern);
        for (var k = 0; k < positions.Length; k++) system.Entries[positions[k]] += entries[k].Value;
        system.Factorize();
        return system;
    }
}
