namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// Follows the solutions of F(x) + τ·(x − anchor) ⟂ bounds, smoothed by μ ∝ τ, from a large τ, where the start solves it,
/// down to τ = 0. It steps by arc length in (x, ln τ), so it passes the folds at which any descent method stops. As in
/// Lemke's method, the sign of the determinant tells which way the path runs.
/// </summary>
internal sealed class Homotopy(ScaledSystem system, Workspace workspace)
{
    private const int MaxSteps = 400, MaxCorrections = 5;
    private const double Smoothing = 0.1, LastWeight = 1e-9, ShortestArc = 1e-7;

    private readonly NewtonMatrix matrix = workspace.Matrix;
    private readonly double[] anchor = new double[system.Size], unit = new double[system.Size];
    private readonly double[] residual = new double[system.Size], byLevel = new double[system.Size];
    private readonly double[] tangent = new double[system.Size], drift = new double[system.Size];
    private readonly double[] correction = new double[system.Size];
    private Iterate point = new(system), trial = new(system);
    private double level, levelTangent;

    /// <summary>Follows the path as far as it can, and returns the last point for Newton's method to finish from.</summary>
    public double[] Run(double[] start)
    {
        if (!Anchor(start)) return start;
        var (arc, kind) = (0.5, StepKind.Start);
        for (var steps = 0; steps < MaxSteps && workspace.Monitor.Continues(system, point, kind, arc, Math.Exp(level)); steps++)
        {
            if (level < Math.Log(LastWeight) || level > 40 || Vectors.MaxNorm(point.X) > 1e13 || !Predict()) break;
            int corrections;
            while ((corrections = Correct(arc)) < 0)
                if ((arc /= 3) < ShortestArc) return point.X;
            (point, trial, kind) = (trial, point, StepKind.Homotopy);
            arc = Math.Min(3, arc * (corrections <= 2 ? 2 : corrections == 3 ? 1.2 : 0.8));
        }
        return point.X;
    }

    /// <summary>Chooses the first τ, and the anchor that makes the start lie on the path there.</summary>
    private bool Anchor(double[] start)
    {
        for (var i = 0; i < start.Length; i++) point.X[i] = system.PushInside(i, start[i], 0.1);
        if (!point.Evaluate()) return false;
        var weight = 100 * Math.Max(1, Math.Max(Vectors.MaxNorm(point.Jacobian), Vectors.MaxNorm(point.F)));
        for (var i = 0; i < start.Length; i++)
        {
            var x = point.X[i];
            anchor[i] = x + point.F[i] / weight - Smoothing / (x - system.Lower[i]) + Smoothing / (system.Upper[i] - x);
        }
        level = Math.Log(weight);
        return true;
    }

    /// <summary>Computes the unit tangent, with each variable measured against its own size.</summary>
    private bool Predict()
    {
        if (!Linearize(point, level)) return false;
        for (var i = 0; i < unit.Length; i++) unit[i] = (1 + Math.Abs(point.X[i])) * Math.Pow(unit.Length, 0.25);
        levelTangent = -matrix.DeterminantSign / Math.Sqrt(1 + Inner(drift, drift));
        for (var i = 0; i < unit.Length; i++) tangent[i] = levelTangent * drift[i];
        return levelTangent != 0;
    }

    /// <summary>Steps along the tangent and back to the path. Returns the corrections needed, or −1 if they diverge.</summary>
    private int Correct(double arc)
    {
        var (trialLevel, limit) = (level + arc * levelTangent, 0.5 * arc);
        if (!trial.MoveAlong(point.X, tangent, arc)) return -1;
        for (var count = 1; count <= MaxCorrections; count++)
        {
            if (!Linearize(trial, trialLevel) || !matrix.Cancel(residual, correction)) return -1;

            // Of all Newton steps, the shortest: the one at right angles to the path.
            var levelStep = -Inner(correction, drift) / (1 + Inner(drift, drift));
            for (var i = 0; i < correction.Length; i++) correction[i] += levelStep * drift[i];
            var size = Math.Sqrt(Inner(correction, correction) + levelStep * levelStep);
            for (var i = 0; i < correction.Length; i++) correction[i] += trial.X[i];
            if (!(size <= limit) || !trial.MoveTo(correction)) return -1;
            (trialLevel, limit) = (trialLevel + levelStep, 0.6 * size);
            if (size > Math.Min(1e-3, 0.01 * arc)) continue;
            level = trialLevel;
            return count;
        }
        return -1;
    }

    /// <summary>Factorises at a point, and computes the residual there and the drift dx/d(ln τ).</summary>
    private bool Linearize(Iterate at, double atLevel)
    {
        // Dividing by 1 + τ keeps the function of the size of the variables.
        var weight = Math.Exp(atLevel);
        var t = weight / (1 + weight);
        var function = new FischerBurmeister(0, Smoothing * t);
        for (var i = 0; i < residual.Length; i++)
        {
            var pull = at.X[i] - anchor[i];
            (residual[i], matrix.ByVariable[i], var byFunction, var bySmoothing) =
                function.Box(at.X[i], at.F[i] / (1 + weight) + t * pull, system.Lower[i], system.Upper[i]);
            matrix.ByFunction[i] = byFunction / (1 + weight);
            byLevel[i] = t / (1 + weight) * (byFunction * (pull - at.F[i]) + bySmoothing * Smoothing);
        }
        matrix.Factorize(at.Jacobian, weight);
        return matrix.Cancel(byLevel, drift);
    }

    private double Inner(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++) sum += a[i] * b[i] / (unit[i] * unit[i]);
        return sum;
    }
}
