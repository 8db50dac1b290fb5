using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>A game solved at many discount factors. Immutable.</summary>
public sealed class Sweep
{
    private const int MostPoints = 10_001;

    internal Sweep(CournotGame game, IEnumerable<SweepPoint> points, IReadOnlyList<double> planned)
    {
        (Game, Points, Planned) = (game, [.. points.OrderBy(point => point.Delta)], planned);
        CriticalDelta = Points.Select(point => point.Analysis?.CriticalDelta).OfType<CriticalDelta>()
            .MaxBy(found => found.IsProved);
    }

    /// <summary>The game. Its firms that have their own discount factor keep it at every point.</summary>
    public CournotGame Game { get; }

    /// <summary>The points that finished or failed, by rising discount factor.</summary>
    public IReadOnlyList<SweepPoint> Points { get; }

    /// <summary>The number of points in the whole sweep. A shard, or a sweep that was cancelled, has fewer.</summary>
    public int PlannedCount => Planned.Count;

    /// <summary>The discount factor above which no incentive constraint binds; null when it was not found.</summary>
    public CriticalDelta? CriticalDelta { get; }

    /// <summary>The discount factors of the whole sweep, rising.</summary>
    internal IReadOnlyList<double> Planned { get; }

    /// <summary>
    /// Solves the points side by side, each started from its neighbours. Cancelling returns those that are finished.
    /// </summary>
    /// <exception cref="ModelException">A discount factor is out of range, or the store holds another game's results.</exception>
    /// <exception cref="IOException">The store cannot be written.</exception>
    public static Sweep Run(
        CournotGame game, IEnumerable<double> deltas, SweepOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        ArgumentNullException.ThrowIfNull(deltas);
        double[] grid = [.. deltas.Distinct().Order()];
        foreach (var delta in grid)
        {
            if (delta is not (>= 0 and <= 1))
                throw new ModelException(Invariant($"The sweep has δ = {delta}. Give numbers from 0 to 1."));
        }

        return new SweepRun(game, grid, options ?? new SweepOptions(), cancellationToken).Run();
    }

    /// <summary>Discount factors from one to another, stepped in decimal, so that 0.1, 0.2, 0.3 are just those numbers.</summary>
    /// <exception cref="ModelException">The range is not within 0 to 1, or has more than 10,001 points.</exception>
    public static IReadOnlyList<double> Range(double from, double to, double step)
    {
        if (!(from >= 0 && from <= to && to <= 1 && step is > 0 and <= 1))
        {
            throw new ModelException(Invariant(
                $"The range {from}:{to}:{step} is wrong. Give 0 <= FROM <= TO <= 1 and 0 < STEP <= 1."));
        }

        var steps = Math.Floor((to - from) / step + 1e-9);
        if (steps >= MostPoints)
        {
            throw new ModelException(Invariant(
                $"The range {from}:{to}:{step} has more than {MostPoints:N0} points. Take a longer step."));
        }

        return [.. Enumerable.Range(0, (int)steps + 1).Select(k => Math.Min(to, Math.Round(from + k * step, 14)))];
    }
}
