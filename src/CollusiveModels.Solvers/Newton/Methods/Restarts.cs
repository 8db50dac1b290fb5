namespace CollusiveModels.Solvers.Newton;

/// <summary>Tries the methods in turn, the quickest first, and then from other starts, until one solves the system.</summary>
internal sealed class Restarts(ComplementaritySystem system, NewtonOptions options, SearchMonitor monitor)
{
    private const double NearlySolved = 1e-4;

    private static readonly (Method Method, Scaling Scaling)[] Schedule =
    [
        (Method.PenalizedNewton, Scaling.Magnitudes),
        (Method.CentralPath, Scaling.Equilibrated),
        (Method.PenalizedNewton, Scaling.None),
        (Method.Homotopy, Scaling.Equilibrated),
        (Method.CentralPath, Scaling.Magnitudes),
        (Method.Newton, Scaling.Equilibrated),
        (Method.Homotopy, Scaling.Magnitudes),
        (Method.CentralPath, Scaling.None),
    ];

    private readonly Workspace workspace = new(system, options, monitor);
    private readonly Random random = new(1);

    private enum Method { Newton, PenalizedNewton, CentralPath, Homotopy }

    /// <summary>Searches from a start at which the functions are defined.</summary>
    public void Run(double[] start)
    {
        for (var attempts = 0; attempts <= options.MaxRestarts && !monitor.IsOver && !monitor.IsAcceptable; attempts++)
        {
            var (method, scaling) = Schedule[attempts % Schedule.Length];
            var isMoved = attempts >= Schedule.Length;
            if (attempts > 0) monitor.Note($"Restart {attempts}: {method}, scaling {scaling}{(isMoved ? ", moved start" : "")}");
            var before = monitor.BestResidual;
            var from = isMoved ? StartPoint.Scatter(system, start, random) : start;
            Attempt(method, scaling, from, isHasty: attempts == 0 && options.MaxRestarts > 0);

            // Fresh scaling at a point that is nearly a solution usually gains the last digits.
            if (!monitor.IsOver && monitor.BestResidual < Math.Min(before, NearlySolved))
                Attempt(Method.Newton, Scaling.Equilibrated, [.. monitor.Best]);
        }
    }

    private void Attempt(Method method, Scaling scaling, double[] start, bool isHasty = false)
    {
        var scaled = ScaledSystem.At(system, start, scaling);
        var x = scaled.Scale(start);
        if (method == Method.CentralPath) x = new CentralPath(scaled, workspace).Run(x);
        if (method == Method.Homotopy) x = new Homotopy(scaled, workspace).Run(x);
        if (!monitor.IsOver) new SemismoothNewton(scaled, workspace, method == Method.PenalizedNewton ? 0.25 : 0).Run(x, isHasty);
    }
}
