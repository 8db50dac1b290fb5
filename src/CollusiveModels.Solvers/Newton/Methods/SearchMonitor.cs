namespace CollusiveModels.Solvers.Newton;

/// <summary>Watches every attempt: counts and logs iterations, keeps the best point, and decides when to stop.</summary>
internal sealed class SearchMonitor(ComplementaritySystem system, NewtonOptions options, SolveContext context)
{
    private const int DefaultIterationLimit = 5000;
    private const double RoundingUnits = 4 * 2.2e-16;

    private readonly double[] termSizes = new double[system.Size];
    private double mostRounding = double.NaN;

    public int Iterations { get; private set; }

    /// <summary>The point of least residual so far, in the model's units.</summary>
    public double[] Best { get; } = new double[system.Size];

    /// <summary>The natural residual of <see cref="Best"/>, less what rounding explains.</summary>
    public double BestResidual { get; private set; } = double.PositiveInfinity;

    public bool IsSolved { get; private set; }

    /// <summary>The row with the largest residual at <see cref="Best"/>.</summary>
    public int WorstRow { get; private set; }

    public StopReason? Interruption { get; private set; }

    public bool IsOver => IsSolved || Interruption is not null;

    public void Note(string text) => context.Log(text);

    /// <summary>Forgets the points so far, to look for another solution.</summary>
    public void Forget() => (IsSolved, BestResidual) = (false, double.PositiveInfinity);

    /// <summary>Judges the point that a step led to, and says whether the search goes on.</summary>
    public bool Continues(ScaledSystem scaled, Iterate point, StepKind kind, double length, double parameter)
    {
        if (kind != StepKind.Start) Iterations++;
        var (residual, scaledResidual, worst) = Measure(scaled, point);
        if (context.IsLogging)
        {
            if (Iterations == 0) Note("Major    Residual     Step  Type     Prox  Largest in");
            Note(FormattableString.Invariant(
                $"{Iterations,5}  {residual,10:0.0000e+00}  {length,7:0.0e+00}  {(char)kind,4}  {parameter,7:0.0e+00}  {system.NameOf(worst)}"));
        }

        // The scaled residual counts too, so that a model in tiny units is not solved by its start.
        IsSolved = residual <= options.Tolerance && scaledResidual <= 100 * options.Tolerance;
        if (IsSolved || residual < BestResidual)
        {
            (BestResidual, WorstRow) = (residual, worst);
            for (var i = 0; i < Best.Length; i++) Best[i] = point.X[i] * scaled.Column[i];
        }
        var isExhausted = Iterations >= (context.Options.IterationLimit ?? DefaultIterationLimit);
        if (!IsSolved) Interruption = context.Interruption ?? (isExhausted ? StopReason.IterationLimit : null);
        return !IsOver;
    }

    private (double Residual, double Scaled, int Worst) Measure(ScaledSystem scaled, Iterate point)
    {
        var (pattern, jacobian) = (system.Jacobian, point.Jacobian);
        Array.Clear(termSizes);
        for (var j = 0; j < termSizes.Length; j++)
        {
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
                termSizes[pattern.Rows[k]] += Math.Abs(jacobian[k] * point.X[j]);
        }

        var (largest, largestScaled, worst) = (0.0, 0.0, 0);
        for (var i = 0; i < termSizes.Length; i++)
        {
            var (x, value) = (point.X[i] * scaled.Column[i], point.F[i] / scaled.Row[i]);
            var rounding = double.IsNaN(mostRounding) ? 0 : Math.Min(RoundingUnits * termSizes[i] / scaled.Row[i], mostRounding);
            value = Math.CopySign(Math.Max(0, Math.Abs(value) - rounding), value);
            var outside = Math.Abs(x - system.Project(i, x));
            var residual = Math.Max(outside, Math.Abs(system.Residual(i, x, value)));
            if (residual > largest) (largest, worst) = (residual, i);
            largestScaled = Math.Max(largestScaled, Math.Abs(scaled.Residual(i, point.X[i], value * scaled.Row[i])));
        }

        // Far enough out, rounding would excuse anything, so the excuse is capped by the residual at the start.
        if (double.IsNaN(mostRounding)) mostRounding = Math.Max(options.AcceptableTolerance, 1e-12 * largest);
        return (largest, largestScaled, worst);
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
