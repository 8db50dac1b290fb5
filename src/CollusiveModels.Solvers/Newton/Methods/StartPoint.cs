namespace CollusiveModels.Solvers.Newton;

/// <summary>Finds points within the bounds at which a system's functions are defined.</summary>
internal static class StartPoint
{
    private const int RandomTries = 30;

    /// <summary>The given start if it will do, else a point near it; null if none is found.</summary>
    public static double[]? Near(ComplementaritySystem system, double[] start)
    {
        var point = new Iterate(system);
        if (point.MoveTo(start)) return point.X;

        // Logarithms and quotients fail on a bound, and at the zero that a variable without a start is given.
        foreach (var margin in (ReadOnlySpan<double>)[1e-2, 1])
        {
            var inside = start.Select((x, i) => system.PushInside(i, x, margin)).ToArray();
            if (point.MoveTo(inside) || point.MoveTo([.. inside.Select(x => x == 0 ? margin : x)])) return point.X;
        }
        var scattered = Scatter(system, start, new Random(0));
        return point.MoveTo(scattered) ? point.X : null;
    }

    /// <summary>A random point around the start, or the start itself if the functions are undefined wherever it tries.</summary>
    public static double[] Scatter(ComplementaritySystem system, double[] start, Random random)
    {
        var point = new Iterate(system);
        for (var tries = 0; tries < RandomTries; tries++)
        {
            // Prices and quantities keep their signs, so half the tries scale them and the others shift them.
            var (spread, scales) = (Math.Pow(10, 2 * random.NextDouble() - 1), random.Next(2) == 0);
            for (var i = 0; i < start.Length; i++)
            {
                var move = spread * (2 * random.NextDouble() - 1);
                var moved = scales && start[i] != 0 ? start[i] * Math.Exp(move / 2) : start[i] + move * (1 + Math.Abs(start[i]));

                // A move out of the bounds is mirrored, or a start on a bound would mostly stay there.
                point.X[i] = system.PushInside(i, 2 * system.Project(i, moved) - moved, 1e-2);
            }
            if (point.Evaluate()) return point.X;
        }
        return start;
    }
}
