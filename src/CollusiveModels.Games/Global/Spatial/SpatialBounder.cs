namespace CollusiveModels.Games;

/// <summary>A box of plans.</summary>
internal sealed record SpatialNode(double Bound, Box Box) : SearchNode(Bound);

/// <summary>
/// Bounds a box by its linear relaxation, shrinks it to the plans that could beat the incumbent for as long as that pays, and
/// then
/// splits the total of the market whose revenues the relaxation can overstate most. Not thread-safe.
/// </summary>
internal sealed class SpatialBounder : INodeBounder<SpatialNode>
{
    /// <summary>Another round of tightening follows one that left less than this share of the products' error.</summary>
    private const double WorthRepeating = 0.6;

    /// <summary>An end of a range is not worth pushing once a solution has come within this share of the range.</summary>
    private const double Near = 0.1;

    /// <summary>The share of the node's gap by which tangents may overstate the logarithms.</summary>
    private const double LogShare = 0.03;

    private readonly ReducedGame game;
    private readonly Incumbent incumbent;
    private readonly CancellationToken token;
    private readonly Relaxation relaxation;
    private readonly LinearProgram program;
    private readonly Cuts cuts;
    private readonly PlanFinder finder;
    private readonly Payoffs payoffs;
    private readonly double[] sales;

    public SpatialBounder(ReducedGame game, Incumbent incumbent, PlanFinder finder, CancellationToken token)
    {
        (this.game, this.incumbent, this.finder, this.token) = (game, incumbent, finder, token);
        relaxation = new Relaxation(game, token);
        (program, cuts, payoffs) = (relaxation.Program, new Cuts(game, relaxation), new Payoffs(game));
        sales = new double[game.Cells.Length];
    }

    public Expansion<SpatialNode> Expand(SpatialNode node)
    {
        var (box, cutoff) = (node.Box, incumbent.Cutoff);
        if (!box.Propagate(cutoff, payoffs)) return new(cutoff, []);
        relaxation.Build(box, cutoff);
        var bound = Math.Min(node.Bound, MaximizeObjective(cutoff));
        if (bound <= cutoff) return new(cutoff, []);
        for (var c = 0; c < sales.Length; c++) sales[c] = relaxation.Centre(c) + program[c];

        // A barrier stronger than the box is large would push the start out of it.
        var before = ProductArea(box);
        finder.Explore(sales, Math.Clamp(before / game.NashProfit.Sum(), 1e-8, 1e-4));
        if (!Tighten(box, double.IsFinite(cutoff) ? LogTolerance(bound, cutoff) : double.PositiveInfinity))
            return new(cutoff, []);
        return new(bound, ProductArea(box) < WorthRepeating * before ? [new SpatialNode(bound, box)] : Split(box, bound));
    }

    private static double LogTolerance(double bound, double cutoff) => LogShare * Math.Min(1, bound - cutoff);

    private double MaximizeObjective(double cutoff)
    {
        var bound = program.Maximize(relaxation.Objective, 1);
        for (var (round, stalls) = (0, 0); round < 40 && stalls < 2 && bound > cutoff; round++)
        {
            if (!cuts.Separate(LogTolerance(bound, cutoff))) break;
            var next = program.Maximize(relaxation.Objective, 1);
            stalls = bound - next < LogTolerance(bound, cutoff) && round > 3 ? stalls + 1 : 0;
            bound = Math.Min(bound, next);
        }

        return bound;
    }

    /// <summary>In proportion to the most that the relaxation can overstate the market's revenues.</summary>
    private double ProductArea(Box box, int market)
    {
        var widths = 0.0;
        for (var f = 0; f < game.Firms; f++) widths += box[market * game.Firms + f].Width;
        return game.Slope[market] * widths * box[box.Total(market)].Width;
    }

    private double ProductArea(Box box) => Enumerable.Range(0, game.Markets).Sum(i => ProductArea(box, i));

    /// <summary>
    /// Pushes each entry of the box to both its ends, nearest first so that the basis stays warm, and skips an end that some
    /// solution has already come close to. Returns false if the box is proved empty.
    /// </summary>
    private bool Tighten(Box box, double logTolerance)
    {
        var pending = new List<(int Index, int Sign)>();
        for (var index = 0; index < box.Count; index++)
        {
            if (IsPoint(box[index])) continue;
            if (index < box.Gain(0)) pending.Add((index, -1));
            if (index < box.Gain(0) || incumbent.Plan is null) pending.Add((index, 1));
        }

        while (!token.IsCancellationRequested && TakeNearest(pending) is var (index, sign))
        {
            var reach = program.Maximize(index, sign);
            if (double.IsFinite(reach) && cuts.Separate(logTolerance)) reach = Math.Min(reach, program.Maximize(index, sign));
            var end = relaxation.Centre(index) + sign * (reach + 4e-16 * box[index].Size);
            box[index] = box[index].Intersect(sign > 0 ? new(double.NegativeInfinity, end) : new(end, double.PositiveInfinity));
            if (box[index].IsEmpty) return false;
            program.Restrict(index, relaxation.Range(index));
        }

        return true;
    }

    /// <summary>How far the last solution is from an end of an entry's range, as a share of the range.</summary>
    private double Distance(int index, int sign)
    {
        var range = relaxation.Range(index);
        return (sign > 0 ? range.Upper - program[index] : program[index] - range.Lower) / range.Width;
    }

    private (int Index, int Sign)? TakeNearest(List<(int Index, int Sign)> pending)
    {
        pending.RemoveAll(end => !(Distance(end.Index, end.Sign) > Near));
        if (pending.Count == 0) return null;
        var nearest = pending[0];
        foreach (var end in pending)
        {
            if (Distance(end.Index, end.Sign) < Distance(nearest.Index, nearest.Sign)) nearest = end;
        }

        pending.Remove(nearest);
        return nearest;
    }

    private SpatialNode[] Split(Box box, double bound)
    {
        var (index, largest) = (-1, double.NegativeInfinity);
        for (var i = 0; i < game.Markets; i++)
        {
            if (ProductArea(box, i) > largest && !IsPoint(box[box.Total(i)]))
                (index, largest) = (box.Total(i), ProductArea(box, i));
        }

        if (index < 0) return [];
        var (range, other) = (box[index], box.Copy());
        (box[index], other[index]) = (range with { Upper = range.Middle }, range with { Lower = range.Middle });
        return [new SpatialNode(bound, box), new SpatialNode(bound, other)];
    }

    private static bool IsPoint(Interval range) => range.Width <= 1e-12 * range.Size;
}
