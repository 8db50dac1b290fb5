namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// Newton's method on Φ(x) = 0, where Φ applies the Fischer–Burmeister function to each pair, with a projected,
/// nonmonotone search on ½‖Φ‖². An active-set step goes first while it pays, and Levenberg–Marquardt is the fallback.
/// </summary>
internal sealed class SemismoothNewton(ScaledSystem system, Workspace workspace, double penalty)
{
    private const double SufficientDecrease = 1e-4;
    private const double ActiveSetDecrease = 0.5;
    private const double Progress = 0.5;
    private const double LargestRise = 1e3;
    private const double LeastShift = 1e-11, LeastProximity = 1e-8;
    private const int NewtonBacktracks = 10, DampedBacktracks = 25;

    private readonly FischerBurmeister function = new(penalty, 0);
    private readonly NewtonMatrix matrix = workspace.Matrix;
    private readonly double[] residual = new double[system.Size], step = new double[system.Size];
    private readonly sbyte[] sides = new sbyte[system.Size];
    private readonly Queue<double> recentMerits = new();
    private readonly Iterate best = new(system);
    private Iterate point = new(system), trial = new(system);
    private double merit, bestMerit, length, shift, proximity = 1e-4, damping = 1;
    private bool activeSetPays = true;

    /// <summary>
    /// Iterates until the monitor ends the search, or progress stops. A hasty run gives up early, for the next method.
    /// </summary>
    public void Run(double[] start, bool isHasty)
    {
        if (!point.MoveTo(start)) return;
        var (kind, memory, idle, milestone) = (StepKind.Start, workspace.Options.Memory, 0, double.PositiveInfinity);
        (merit, bestMerit, length) = (Merit(point), double.PositiveInfinity, 0);
        var patience = isHasty ? (workspace.Options.Patience + 1) / 2 : workspace.Options.Patience;
        while (workspace.Monitor.Continues(system, point, kind, length, shift))
        {
            if (merit < bestMerit) best.CopyFrom(point);
            bestMerit = Math.Min(merit, bestMerit);
            (milestone, idle) = merit < Progress * milestone ? (merit, 0) : (milestone, idle + 1);
            if (idle > patience)
            {
                // The watchdog: go back to the best point, and from there on insist on descent.
                if (memory == 1 || isHasty) return;
                point.CopyFrom(best);
                (merit, memory, idle) = (bestMerit, 1, patience / 2);
            }
            recentMerits.Enqueue(merit);
            while (recentMerits.Count > memory) recentMerits.Dequeue();

            if (TryActiveSetStep()) kind = StepKind.ActiveSet;
            else if (TryNewtonStep(memory == 1 ? 3 : NewtonBacktracks)) kind = StepKind.Newton;
            else if (TryDampedStep()) kind = StepKind.LevenbergMarquardt;
            else return;
            (point, trial) = (trial, point);
            merit = Merit(point);
        }
    }

    /// <summary>
    /// Newton's step on the natural residual. It puts variables exactly on their bounds, and solves an LCP at once.
    /// </summary>
    private bool TryActiveSetStep()
    {
        var isSettled = true;
        for (var i = 0; i < sides.Length; i++)
        {
            var (x, value) = (point.X[i], point.F[i]);
            var side = (sbyte)(x - system.PairedLower(i) <= value ? -1 : x - system.PairedUpper(i) >= value ? 1 : 0);
            isSettled &= side == sides[i];
            sides[i] = side;
            (matrix.ByVariable[i], matrix.ByFunction[i]) = side == 0 ? (0, 1) : (1, 0);
            residual[i] = system.Residual(i, x, value);
        }
        if (!activeSetPays && !isSettled) return false;
        length = 1;
        return activeSetPays = SolveForStep() && trial.MoveAlong(point.X, step, 1) && Merit(trial) <= ActiveSetDecrease * merit;
    }

    private bool TryNewtonStep(int backtracks)
    {
        for (var i = 0; i < residual.Length; i++)
        {
            (residual[i], matrix.ByVariable[i], matrix.ByFunction[i], _) =
                function.Box(point.X[i], point.F[i], system.PairedLower(i), system.PairedUpper(i));
        }
        var found = SolveForStep() && Search(Math.Min(recentMerits.Max(), LargestRise * merit), -2 * merit, backtracks);

        // Short steps betray a nearly singular matrix, which a larger proximal term mends.
        proximity = Math.Clamp(proximity * (!found ? 100 : length == 1 ? 0.1 : length < 0.1 ? 10 : 1), LeastProximity, 1);
        return found;
    }

    private bool TryDampedStep()
    {
        var weight = Math.Max(1e-9, damping * 0.1 * Math.Min(1, Math.Sqrt(2 * merit)));
        var slope = workspace.LeastSquares.Step(system, point, residual, matrix, weight, step);
        if (!(slope < -1e-10 * merit) || !Search(merit, slope, DampedBacktracks)) return false;
        damping = Math.Clamp(damping * (length == 1 ? 0.25 : 4), 1e-6, 1e3);
        return true;
    }

    /// <summary>
    /// The proximal term shrinks with the residual, which keeps convergence fast where solutions are not isolated.
    /// </summary>
    private bool SolveForStep()
    {
        shift = Math.Max(LeastShift, proximity * Math.Min(1, Vectors.MaxNorm(residual)));
        matrix.Factorize(point.Jacobian, shift);
        return matrix.Cancel(residual, step);
    }

    private bool Search(double reference, double slope, int backtracks)
    {
        length = 1;
        for (var tries = 0; tries <= backtracks; tries++, length /= 2)
        {
            if (trial.MoveAlong(point.X, step, length) && Merit(trial) < reference + SufficientDecrease * length * slope)
                return true;
        }

        return false;
    }

    private double Merit(Iterate at)
    {
        var sum = 0.0;
        for (var i = 0; i < residual.Length; i++)
        {
            var value = function.Box(at.X[i], at.F[i], system.PairedLower(i), system.PairedUpper(i)).Value;
            sum += value * value;
        }
        return sum / 2;
    }
}
