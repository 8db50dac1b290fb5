namespace CollusiveModels.Solvers.Newton;

/// <summary>Watches every attempt: counts and logs iterations, keeps the best point, and decides when to stop.</summary>
internal sealed class SearchMonitor(ComplementaritySystem system, NewtonOptions options, SolveContext context)
{
    private const int DefaultIterationLimit = 5000;
    private const double RoundingUnits = 4 * 2.2e-16;

    /// <summary>A row smaller than this is judged as if it were this large, so that tiny units excuse nothing.</summary>
    private const double SmallRow = 1e-3;

    private readonly double[] termSizes = new double[system.Size], slopeSizes = new double[system.Size];
    private double? mostRounding;

    public int Iterations { get; private set; }

    /// <summary>The point of least residual so far, in the model's units.</summary>
    public double[] Best { get; } = new double[system.Size];

    /// <summary>The natural residual of <see cref="Best"/>, less what rounding explains.</summary>
    public double BestResidual { get; private set; } = double.PositiveInfinity;

    /// <summary>The row with the largest residual at <see cref="Best"/>.</summary>
    public int WorstRow { get; private set; }

    public StopReason? Interruption { get; private set; }

    public bool IsSolved => BestResidual <= options.Tolerance;

    public bool IsAcceptable => IsSolved || BestResidual <= options.AcceptableTolerance;

    public bool IsOver => IsSolved || Interruption is not null;

    public void Note(string text) => context.Log(text);

    /// <summary>Forgets the points so far, to look for another solution.</summary>
    public void Forget() => BestResidual = double.PositiveInfinity;

    /// <summary>Judges the point that a step led to, and says whether the search goes on.</summary>
    public bool Continues(ScaledSystem scaled, Iterate point, StepKind kind, double length, double parameter)
    {
        if (kind != StepKind.Start) Iterations++;
        var (residual, worst) = Measure(scaled, point);
        if (context.IsLogging)
        {
            if (Iterations == 0) Note("Major    Residual     Step  Type     Prox  Largest in");
            FormattableString figures =
                $"{Iterations,5}  {residual,10:0.0000e+00}  {length,7:0.0e+00}  {(char)kind,4}  {parameter,7:0.0e+00}";
            Note($"{FormattableString.Invariant(figures)}  {system.NameOf(worst)}");
        }

        if (residual < BestResidual)
        {
            (BestResidual, WorstRow) = (residual, worst);
            for (var i = 0; i < Best.Length; i++) Best[i] = point.X[i] * scaled.Column[i];
        }
        var isExhausted = Iterations >= (context.Options.IterationLimit ?? DefaultIterationLimit);
        if (!IsSolved) Interruption = context.Interruption ?? (isExhausted ? StopReason.IterationLimit : null);
        return !IsOver;
    }

    private (double Residual, int Worst) Measure(ScaledSystem scaled, Iterate point)
    {
        MeasureRows(scaled, point);
        var (largest, worst) = (0.0, 0);
        for (var i = 0; i < termSizes.Length; i++)
        {
            var (x, value) = (point.X[i] * scaled.Column[i], point.F[i] / scaled.Row[i]);
            var excess = Math.Abs(value) - Math.Min(RoundingUnits * termSizes[i], mostRounding ?? 0);
            var magnified = excess > 0 ? excess * Math.Max(1, SmallRow / (slopeSizes[i] + excess)) : 0;
            var residual = Math.Abs(system.Residual(i, x, Math.CopySign(magnified, value)));
            if (residual > largest) (largest, worst) = (residual, i);
        }

        // Far enough out, rounding would excuse anything, so the excuse is capped by the residual at the start.
        mostRounding ??= Math.Max(options.AcceptableTolerance, 1e-12 * largest);
        return (largest, worst);
    }

    /// <summary>Sums |∂F/∂x·x| over each row, and the same with each x taken as at least 1, in the model's units.</summary>
    private void MeasureRows(ScaledSystem scaled, Iterate point)
    {
        var (pattern, jacobian) = (system.Jacobian, point.Jacobian);
        Array.Clear(termSizes);
        Array.Clear(slopeSizes);
        for (var j = 0; j < termSizes.Length; j++)
        {
            var (size, reach) = (Math.Abs(point.X[j]), Math.Max(Math.Abs(point.X[j]), 1 / scaled.Column[j]));
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
            {
                termSizes[pattern.Rows[k]] += Math.Abs(jacobian[k]) * size;
                slopeSizes[pattern.Rows[k]] += Math.Abs(jacobian[k]) * reach;
            }
        }
        for (var i = 0; i < termSizes.Length; i++)
            (termSizes[i], slopeSizes[i]) = (termSizes[i] / scaled.Row[i], slopeSizes[i] / scaled.Row[i]);
    }
}

/// <summary>What led to an iterate, as the letter that the log shows.</summary>
internal enum StepKind
{
    Start = 'I',
    ActiveSet = 'A',
    Newton = 'N',
    LevenbergMarquardt = 'L',
    Interior = 'B',
    Homotopy = 'H',
}
