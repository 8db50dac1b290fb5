namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// A system in units in which the Jacobian's rows and columns are of size one: x = column·y and G = row·F. The factors
/// are powers of two, so that scaling rounds nothing and a variable at a bound stays exactly there.
/// </summary>
internal sealed class ScaledSystem : ComplementaritySystem
{
    private const int EquilibrationRounds = 8;
    private const int LargestExponent = 40;

    private readonly ComplementaritySystem original;
    private readonly double[] unscaled;

    private ScaledSystem(ComplementaritySystem original, double[] row, double[] column)
        : base(Divide(original.Lower, column), Divide(original.Upper, column), original.IsEquation, original.Jacobian) =>
        (this.original, Row, Column, unscaled) = (original, row, column, new double[row.Length]);

    public double[] Row { get; }

    public double[] Column { get; }

    public static ScaledSystem At(ComplementaritySystem system, double[] x, Scaling scaling)
    {
        var (pattern, n) = (system.Jacobian, system.Size);
        var (row, column, entries) = (new double[n], new double[n], new double[pattern.Count]);
        Array.Fill(row, 1);
        Array.Fill(column, 1);
        if (scaling == Scaling.None) return new ScaledSystem(system, row, column);

        system.Differentiate(x, entries);
        var (rowSize, columnSize) = (new double[n], new double[n]);
        if (scaling == Scaling.Magnitudes)
        {
            for (var j = 0; j < n; j++) column[j] = Math.Max(1, Math.Abs(x[j]));
            Measure();
            for (var i = 0; i < n; i++) row[i] = rowSize[i] > 0 ? 1 / rowSize[i] : 1;
        }
        for (var round = 0; round < EquilibrationRounds && scaling == Scaling.Equilibrated; round++)
        {
            Measure();
            for (var i = 0; i < n; i++)
            {
                if (rowSize[i] > 0) row[i] /= Math.Sqrt(rowSize[i]);
                if (columnSize[i] > 0) column[i] /= Math.Sqrt(columnSize[i]);
            }
        }
        return new ScaledSystem(system, Array.ConvertAll(row, PowerOfTwo), Array.ConvertAll(column, PowerOfTwo));

        void Measure()
        {
            Array.Clear(rowSize);
            Array.Clear(columnSize);
            for (var j = 0; j < n; j++)
            {
                for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
                {
                    var i = pattern.Rows[k];
                    var size = Math.Abs(row[i] * entries[k] * column[j]);
                    (rowSize[i], columnSize[j]) = (Math.Max(rowSize[i], size), Math.Max(columnSize[j], size));
                }
            }
        }
    }

    public double[] Scale(double[] x) => Divide(x, Column);

    public override string NameOf(int i) => original.NameOf(i);

    public override bool Evaluate(double[] x, double[] values)
    {
        if (!original.Evaluate(Unscale(x), values)) return false;
        for (var i = 0; i < values.Length; i++) values[i] *= Row[i];
        return true;
    }

    public override void Differentiate(double[] x, double[] entries)
    {
        original.Differentiate(Unscale(x), entries);
        for (var j = 0; j < Size; j++)
            for (var k = Jacobian.Starts[j]; k < Jacobian.Starts[j + 1]; k++) entries[k] *= Row[Jacobian.Rows[k]] * Column[j];
    }

    private double[] Unscale(double[] x)
    {
        for (var j = 0; j < x.Length; j++) unscaled[j] = x[j] * Column[j];
        return unscaled;
    }

    private static double PowerOfTwo(double factor) =>
        Math.ScaleB(1, (int)Math.Clamp(Math.Round(Math.Log2(factor)), -LargestExponent, LargestExponent));

    private static double[] Divide(double[] values, double[] by)
    {
        var result = new double[values.Length];
        for (var i = 0; i < result.Length; i++) result[i] = values[i] / by[i];
        return result;
    }
}

internal enum Scaling
{
    /// <summary>The modeller's own units.</summary>
    None,

    /// <summary>Ruiz's equilibration of the Jacobian.</summary>
    Equilibrated,

    /// <summary>Large variables by their size, and then each row by its largest entry.</summary>
    Magnitudes,
}
