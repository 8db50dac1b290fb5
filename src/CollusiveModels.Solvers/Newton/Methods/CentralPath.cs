namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// An infeasible interior-point method: F(x) = z − w with (x − lower)·z = (upper − x)·w = μ, and μ falling to zero.
/// It never guesses an active set, so it suits large degenerate monotone systems, such as a convex program's KKT conditions.
/// </summary>
internal sealed class CentralPath(ScaledSystem system, Workspace workspace)
{
    private const double FirstMargin = 0.1, Widening = 100, ShortStep = 0.05;
    private const double ToBoundary = 0.995;
    private const int Starts = 3, Backtracks = 20;

    private readonly NewtonMatrix matrix = workspace.Matrix;
    private readonly BoundMultipliers below = new(system, +1), above = new(system, -1);
    private readonly double[] residual = new double[system.Size], step = new double[system.Size];
    private Iterate point = new(system), trial = new(system);

    /// <summary>
    /// Follows the path while it makes progress, and returns the last point for Newton's method to finish from.
    /// </summary>
    public double[] Run(double[] start)
    {
        // A start that is small beside the solution jams against the bounds, and one further inside is the cure.
        var end = start;
        for (var (tries, margin) = (1, FirstMargin); tries <= Starts && Begin(start, margin); tries++, margin *= Widening)
        {
            var isJammed = Follow(mayJam: tries < Starts);
            end = [.. point.X];
            if (!isJammed) break;
        }
        return end;
    }

    private bool Begin(double[] start, double margin)
    {
        for (var i = 0; i < start.Length; i++) point.X[i] = system.PushInside(i, start[i], margin);
        if (!point.Evaluate()) return false;
        var level = Math.Max(margin / FirstMargin, Vectors.Norm(point.F) / Math.Sqrt(start.Length));
        below.Start(point, level, Math.Max(1, margin));
        above.Start(point, level, Math.Max(1, margin));
        return true;
    }

    /// <summary>Iterates until progress ends, and says whether that was by a run of tiny steps far from a solution.</summary>
    private bool Follow(bool mayJam)
    {
        var (kind, length, idle, milestone) = (StepKind.Start, 0.0, 0, double.PositiveInfinity);
        var (recentMerits, shortSteps, infeasibilityLeft) = (new Queue<double>(), 0, 1.0);
        while (workspace.Monitor.Continues(system, point, kind, length, Gap(0)))
        {
            var merit = Merit(point, 0, 0);
            if (merit < 0.5 * milestone) (milestone, idle) = (merit, 0);
            if (++idle > 2 * workspace.Options.Patience || merit < 1e-22) break;
            if (mayJam && shortSteps >= 3 && infeasibilityLeft > 1e-3) return true;

            var target = Direct(Math.Clamp(1e-6 * Math.Sqrt(merit), 1e-11, 1e-6), length);
            recentMerits.Enqueue(Merit(point, 0, target));
            if (recentMerits.Count > workspace.Options.Memory) recentMerits.Dequeue();
            length = Search(recentMerits.Max(), target);
            if (length == 0) break;
            below.Advance(length);
            above.Advance(length);
            (point, trial, kind) = (trial, point, StepKind.Interior);
            (shortSteps, infeasibilityLeft) = (length < ShortStep ? shortSteps + 1 : 0, infeasibilityLeft * (1 - length));
        }
        return false;
    }

    /// <summary>Computes the step towards a μ chosen by Mehrotra's rule, and returns that μ.</summary>
    private double Direct(double shift, double lastLength)
    {
        for (var i = 0; i < step.Length; i++)
            (matrix.ByVariable[i], matrix.ByFunction[i]) = (below.Stiffness(i, point) + above.Stiffness(i, point), 1);
        matrix.Factorize(point.Jacobian, shift);
        Aim(0, 0);
        var gap = Gap(0);
        if (gap == 0) return 0;
        var target = gap * Math.Clamp(Math.Pow(Gap(LongestStep()) / gap, 2), lastLength > 0.5 ? 0.01 : 0.2, 0.8);

        // The corrector allows for the products of the predictor's steps. It is kept only if it lengthens the step.
        var reach = LongestStep();
        below.NotePredictor(step);
        above.NotePredictor(step);
        Aim(target, 0);
        var plain = LongestStep();
        if (plain == 1) return target;
        Aim(target, reach);
        if (LongestStep() < plain) Aim(target, 0);
        return target;
    }

    private void Aim(double target, double correction)
    {
        for (var i = 0; i < step.Length; i++)
            residual[i] = point.F[i] - below.Push(i, point, target, correction) - above.Push(i, point, target, correction);
        matrix.Cancel(residual, step);
        below.Follow(point, step, target, correction);
        above.Follow(point, step, target, correction);
    }

    private double LongestStep() => Math.Min(1, ToBoundary * Math.Min(below.Room(point, step), above.Room(point, step)));

    private double Search(double reference, double target)
    {
        var length = LongestStep();
        for (var tries = 0; tries < Backtracks; tries++, length /= 2)
        {
            if (trial.MoveAlong(point.X, step, length) && Merit(trial, length, target) < (1 - 1e-4 * length) * reference)
                return length;
        }

        return 0;
    }

    /// <summary>The mean product of distance and multiplier after a step of the given length.</summary>
    private double Gap(double length)
    {
        var sum = 0.0;
        for (var i = 0; i < step.Length; i++)
        {
            var x = point.X[i] + length * step[i];
            sum += below.Product(i, x, length) + above.Product(i, x, length);
        }
        return sum / Math.Max(1, below.Count + above.Count);
    }

    private double Merit(Iterate at, double length, double target)
    {
        var sum = 0.0;
        for (var i = 0; i < step.Length; i++)
        {
            sum += Math.Pow(at.F[i] - below.Multiplier(i, length) + above.Multiplier(i, length), 2);
            if (below.Has(i)) sum += Math.Pow(below.Product(i, at.X[i], length) - target, 2);
            if (above.Has(i)) sum += Math.Pow(above.Product(i, at.X[i], length) - target, 2);
        }
        return sum;
    }
}
