namespace CollusiveModels.Games;

/// <summary>
/// Minimises the Lagrangian bound of a node and looks for plans near the markets' mixtures. What is left of the gap has two
/// causes:
/// wide ranges for the deviation rents, which it narrows or splits, and markets that gain from mixing, whose totals it splits.
/// Not thread-safe.
/// </summary>
internal sealed class LagrangianBounder(
    ReducedGame game, Incumbent incumbent, PlanFinder finder, int threads, CancellationToken token)
    : INodeBounder<LagrangianNode>
{
    private const int RoundLimit = 60;

    /// <summary>A node that cannot be closed is left once its bound can fall by no more than this share of its gap.</summary>
    private const double Patience = 0.05;

    /// <summary>
    /// The rents are worked on while their ranges account for this share of the gap, or mixing for next to none.
    /// </summary>
    private const double RentShare = 0.3;

    /// <summary>A cause that explains less than this share is not the one to work on.</summary>
    private const double Slight = 0.03;

    /// <summary>Narrowing is repeated while it leaves less than this share of the rents' error.</summary>
    private const double WorthRepeating = 0.8;

    public Expansion<LagrangianNode> Expand(LagrangianNode node)
    {
        var known = incumbent.Solution;
        var reference = Payoffs.At(game, known?.Sales ?? game.Nash);
        var dual = new DualFunction(game, reference, node.Rents);
        (node, var mixing) = Minimize(node, new ColumnGeneration(dual, node, Threads(node)));
        if (mixing is null || node.Bound <= incumbent.Cutoff || token.IsCancellationRequested) return new(node.Bound, []);

        node = node with { Plans = mixing.PlansInUse() };
        var (mean, gap) = (mixing.MeanSales(), Math.Min(game.Weight.Sum(), node.Bound - incumbent.Cutoff));
        var losses = RentLosses(node, mixing, mean);
        var gains = MixingGains(node, dual, mixing, mean);

        // If neither cause explains the gap, the mean is close to a better plan.
        var (start, level) = (Deal(mixing, mean), Math.Clamp(0.01 * gap / game.Weight.Sum(), 1e-8, 1e-3));
        if (losses.Sum() + gains.Sum() < Slight * gap) finder.Improve(start, level, mixing.Multipliers);
        else finder.Explore(start, level, mixing.Multipliers);
        if (!ReferenceEquals(incumbent.Solution, known)) return new(node.Bound, [node]);

        var negligible = 1e-4 * gap / game.Markets;
        if (losses.Sum() > Math.Max(negligible, Math.Min(RentShare * gap, gains.Sum() / Slight)))
            return new(node.Bound, NarrowRents(node, reference, losses));
        return new(node.Bound, gains.Max() > negligible ? SplitTotal(node, mixing, Array.IndexOf(gains, gains.Max())) : []);
    }

    /// <summary>Near the root there are fewer nodes than threads, so a node may use several.</summary>
    private int Threads(LagrangianNode node) => Math.Max(1, threads >> Math.Min(node.Depth, 30));

    private (LagrangianNode Node, MixingProblem? Mixing) Minimize(LagrangianNode node, ColumnGeneration columns)
    {
        var (dual, multipliers, mixing) = (columns.Dual, node.Multipliers, default(MixingProblem));
        var best = dual.Bound(multipliers, columns.Price(multipliers));
        var gap = Math.Min(1, best - incumbent.Value);
        for (var round = 0; round < RoundLimit && best > incumbent.Cutoff && !token.IsCancellationRequested; round++)
        {
            mixing = columns.Mix(dual.Constants, multipliers);
            var floor = Math.Max(incumbent.Value - (best - incumbent.Value), best - 3 * game.Weight.Sum());
            mixing.Solve(gap, 0.1 * gap, floor, token);
            var estimate = dual.Bound(mixing.Multipliers, mixing.Lagrangian());
            (best, multipliers) = columns.Improve((best, multipliers), mixing.Multipliers, dual.Bound);
            gap = Math.Clamp(best - estimate, 0.2 * gap, 1);
            if (!(gap > Math.Max(1e-10, Patience * Math.Min(10, best - incumbent.Cutoff)))) break;
        }

        return (node with { Bound = Math.Min(best, node.Bound), Multipliers = multipliers }, mixing);
    }

    /// <summary>
    /// By firm, how much of the bound the mixtures owe to the rent being a range, and not the mean plan's rent.
    /// </summary>
    private double[] RentLosses(LagrangianNode node, MixingProblem mixing, double[] mean)
    {
        var losses = new double[game.Firms];
        if (Array.TrueForAll(node.Rents, range => range.Width == 0)) return losses;
        var payoffs = Payoffs.At(game, mean);
        Interval[] points = [.. node.Rents.Select((range, f) => Interval.Around(range.Clamp(payoffs.Rent[f]), 0))];
        var exact = new DualFunction(game, payoffs, points);
        double[] excess = [.. mixing.Constants];
        Dense.AddScaled(excess, -1, exact.Constants);
        for (var i = 0; i < game.Markets; i++)
        {
            foreach (var (plan, weight) in mixing.Mixture(i))
            {
                Dense.AddScaled(excess, weight, plan.Rows);
                Dense.AddScaled(excess, -weight, exact.Describe(i, plan.Sales).Rows);
            }
        }

        for (var k = 0; k < excess.Length; k++)
        {
            if (node.Rents[game.Rows[k].Firm].Width > 0) losses[game.Rows[k].Firm] += node.Multipliers[k] * excess[k];
        }

        return losses;
    }

    private LagrangianNode[] NarrowRents(LagrangianNode node, Payoffs reference, double[] losses)
    {
        var (probe, before, left) = (new RentProbe(game, reference, incumbent, token), node.Rents, 0.0);
        foreach (var batch in Enumerable.Range(0, game.Firms).Where(f => losses[f] > 0.1 * losses.Max()).Chunk(Threads(node)))
        {
            Interval[] narrowed = [.. node.Rents];
            Parallel.For(0, batch.Length, j => narrowed[batch[j]] = probe.Narrow(node, batch[j]));
            if (Array.Exists(narrowed, range => range.IsEmpty)) return [node with { Bound = incumbent.Cutoff }];
            node = node with { Rents = narrowed };
        }

        for (var f = 0; f < game.Firms; f++)
            left += losses[f] == 0 ? 0 : losses[f] * Math.Pow(node.Rents[f].Width / before[f].Width, 2);
        if (left < WorthRepeating * losses.Sum()) return [node];
        var firm = Array.IndexOf(losses, losses.Max());
        var halves = Halves(node.Rents, firm, node.Rents[firm].Middle);
        return [.. halves.Select(rents => node with { Rents = rents, Depth = node.Depth + 1 })];
    }

    /// <summary>
    /// By market, what the rows would lose if the mixture were replaced by its mean. A tenth is counted row by row, because at
    /// the best multipliers one row's loss may exactly cancel another's gain.
    /// </summary>
    private double[] MixingGains(LagrangianNode node, DualFunction dual, MixingProblem mixing, double[] mean)
    {
        var gains = new double[game.Markets];
        for (var i = 0; i < gains.Length; i++)
        {
            var average = dual.Describe(i, mean[(i * game.Firms)..((i + 1) * game.Firms)]);
            if (average.Total <= node.Totals[i].Lower || average.Total >= node.Totals[i].Upper) continue;
            var shortfall = average.Rows;
            foreach (var (plan, weight) in mixing.Mixture(i)) Dense.AddScaled(shortfall, -weight, plan.Rows);
            gains[i] = 0.9 * Math.Max(0, -Dense.Dot(node.Multipliers, shortfall));
            for (var k = 0; k < shortfall.Length; k++) gains[i] += 0.1 * node.Multipliers[k] * Math.Max(0, -shortfall[k]);
        }

        return gains;
    }

    private LagrangianNode[] SplitTotal(LagrangianNode node, MixingProblem mixing, int market)
    {
        var cut = mixing.Mixture(market).Sum(part => part.Weight * part.Plan.Total);

        // A firm that is out at Nash gains only where the price passes its cost, so until a plan is found that is the line to
        // draw.
        for (var f = 0; incumbent.Plan is null && f < game.Firms; f++)
        {
            var breakEven = game.Cells[market * game.Firms + f].Margin / game.Slope[market];
            if (game.NashProfit[f] == 0 && breakEven > node.Totals[market].Lower) cut = Math.Min(cut, breakEven);
        }

        // Twins with the same range mix alike. Splitting the one at the mixture's share decides how many of them sell more.
        var alike = Array.Find(game.Twins.Groups, twins => twins.Contains(market))?.FindAll(i =>
            node.Totals[i] == node.Totals[market]);
        var share = mixing.Mixture(market).Sum(part => part.Plan.Total > cut ? part.Weight : 0);
        var halves = Halves(node.Totals, alike?[Math.Min(alike.Count - 1, (int)(share * alike.Count))] ?? market, cut);
        foreach (var totals in halves) game.Twins.Order(totals);
        return [.. halves.Select(totals => node with { Totals = totals, Depth = node.Depth + 1 })];
    }

    /// <summary>
    /// Twins that start alike stay alike in a local solve, so each gets its own slice of the mixture, largest totals first.
    /// </summary>
    private double[] Deal(MixingProblem mixing, double[] mean)
    {
        double[] sales = [.. mean];
        foreach (var twins in game.Twins.Groups)
        {
            foreach (var market in twins) Array.Clear(sales, market * game.Firms, game.Firms);
            var dealt = 0.0;
            foreach (var (plan, weight) in twins.SelectMany(mixing.Mixture).OrderByDescending(part => part.Plan.Total))
            {
                for (var j = (int)dealt; j < twins.Count && j < dealt + weight; j++)
                {
                    var slice = Math.Min(j + 1, dealt + weight) - Math.Max(j, dealt);
                    Dense.AddScaled(sales.AsSpan(twins[j] * game.Firms, game.Firms), slice, plan.Sales);
                }

                dealt += weight;
            }
        }

        return sales;
    }

    private static Interval[][] Halves(Interval[] ranges, int index, double cut)
    {
        Interval[][] halves = [[.. ranges], [.. ranges]];
        (halves[0][index], halves[1][index]) = (ranges[index] with { Upper = cut }, ranges[index] with { Lower = cut });
        return halves;
    }
}
