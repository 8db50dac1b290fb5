namespace CollusiveModels.Games;

/// <summary>
/// Minimises the Lagrangian bound of a node and looks for plans near the markets' mixtures. What is left of the gap has two causes:
/// wide ranges for the deviation rents, which it narrows or splits, and markets that gain from mixing, whose totals it splits.
/// Not thread-safe.
/// </summary>
internal sealed class LagrangianBounder(ReducedGame game, Incumbent incumbent, PlanFinder finder, int threads, CancellationToken token)
    : INodeBounder<LagrangianNode>
{
    private const int RoundLimit = 60;

    /// <summary>A node that cannot be closed is left once its bound can fall by no more than this share of its gap.</summary>
    private const double Patience = 0.05;

    /// <summary>The rents are worked on while their ranges account for this share of the gap.</summary>
    private const double RentShare = 0.3;

    /// <summary>Narrowing is repeated while it leaves less than this share of the rents' error.</summary>
    private const double WorthRepeating = 0.8;

    public Expansion<LagrangianNode> Expand(LagrangianNode node)
    {
        var known = incumbent.Solution;
        var reference = Payoffs.At(game, known?.Sales ?? game.Nash);
        var dual = new DualFunction(game, reference, node.Rents);
        (node, var mixing) = Minimize(node, new ColumnGeneration(dual, node, threads));
        if (mixing is null || node.Bound <= incumbent.Cutoff || token.IsCancellationRequested) return new(node.Bound, []);

        node = node with { Plans = mixing.PlansInUse() };
        var (mean, gap) = (mixing.MeanSales(), Math.Min(game.Weight.Sum(), node.Bound - incumbent.Cutoff));
        var losses = RentLosses(node, mixing, mean);
        finder.Explore(mean, Math.Clamp(0.01 * gap / game.Weight.Sum(), 1e-7, 1e-3));
        if (!ReferenceEquals(incumbent.Solution, known)) return new(node.Bound, [node]);

        return new(node.Bound, losses.Sum() > RentShare * gap ? NarrowRents(node, reference, losses) : SplitTotal(node, dual, mixing, mean, gap));
    }

    private (LagrangianNode Node, MixingProblem? Mixing) Minimize(LagrangianNode node, ColumnGeneration columns)
    {
        var (dual, multipliers, mixing) = (columns.Dual, node.Multipliers, default(MixingProblem));
        var best = dual.Bound(multipliers, columns.Price(multipliers));
        var gap = Math.Min(1, best - incumbent.Value);
        for (var round = 0; round < RoundLimit && best > incumbent.Cutoff && !token.IsCancellationRequested; round++)
        {
            mixing = columns.Mix(dual.Constants, multipliers);
            mixing.Solve(gap, 0.1 * gap, Math.Max(incumbent.Value - (best - incumbent.Value), best - 3 * game.Weight.Sum()), token);
            var bound = dual.Bound(mixing.Multipliers, columns.Price(mixing.Multipliers));
            var estimate = dual.Bound(mixing.Multipliers, mixing.Lagrangian());
            var between = ColumnGeneration.Between(multipliers, mixing.Multipliers);
            if (bound < best) (best, multipliers) = (bound, mixing.Multipliers);
            else if (0.3 > 0 && dual.Bound(between, columns.Price(between)) is var nearer && nearer < best) (best, multipliers) = (nearer, between);
            gap = Math.Clamp(best - estimate, 0.2 * gap, 1);
            if (!(gap > Math.Max(1e-10, Patience * Math.Min(10, best - incumbent.Cutoff)))) break;
        }

        return (node with { Bound = Math.Min(best, node.Bound), Multipliers = multipliers }, mixing);
    }

    /// <summary>By firm, how much of the bound the mixtures owe to the rent being a range, and not the mean plan's rent.</summary>
    private double[] RentLosses(LagrangianNode node, MixingProblem mixing, double[] mean)
    {
        var losses = new double[game.Firms];
        if (Array.TrueForAll(node.Rents, range => range.Width == 0)) return losses;
        var payoffs = Payoffs.At(game, mean);
        var exact = new DualFunction(game, payoffs, [.. node.Rents.Select((range, f) => Interval.Around(range.Clamp(payoffs.Rent[f]), 0))]);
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
        var (probe, left) = (new RentProbe(game, reference, incumbent, threads, token), 0.0);
        node = node with { Rents = [.. node.Rents] };
        for (var f = 0; f < game.Firms; f++)
        {
            var width = node.Rents[f].Width;
            for (var sign = 1; sign >= -1 && losses[f] > 0.1 * losses.Max() && !token.IsCancellationRequested; sign -= 2)
            {
                if ((node.Rents[f] = probe.Narrow(node, f, sign)).IsEmpty) return [node with { Bound = incumbent.Cutoff }];
            }

            if (width > 0) left += losses[f] * Math.Pow(node.Rents[f].Width / width, 2);
        }

        if (left < WorthRepeating * losses.Sum()) return [node];
        var firm = Array.IndexOf(losses, losses.Max());
        return [.. Halves(node.Rents, firm, node.Rents[firm].Middle).Select(rents => node with { Rents = rents })];
    }

    private LagrangianNode[] SplitTotal(LagrangianNode node, DualFunction dual, MixingProblem mixing, double[] mean, double gap)
    {
        var (market, cut, largest) = (-1, 0.0, 1e-4 * gap / game.Markets);
        for (var i = 0; i < game.Markets; i++)
        {
            var average = dual.Describe(i, mean[(i * game.Firms)..((i + 1) * game.Firms)]);
            var advantage = -Dense.Dot(node.Multipliers, average.Rows);
            foreach (var (plan, weight) in mixing.Mixture(i)) advantage += weight * Dense.Dot(node.Multipliers, plan.Rows);
            var inside = average.Total > node.Totals[i].Lower && average.Total < node.Totals[i].Upper;
            if (advantage > largest && inside) (market, cut, largest) = (i, average.Total, advantage);
        }

        return market < 0 ? [] : [.. Halves(node.Totals, market, cut).Select(totals => node with { Totals = totals })];
    }

    private static Interval[][] Halves(Interval[] ranges, int index, double cut)
    {
        Interval[][] halves = [[.. ranges], [.. ranges]];
        (halves[0][index], halves[1][index]) = (ranges[index] with { Upper = cut }, ranges[index] with { Lower = cut });
        return halves;
    }
}
