namespace CollusiveModels.Games;

/// <summary>
/// Minimises the Lagrangian bound of a node by column generation, looks for plans near the markets' mixtures, and splits the
/// range of the total in the market that gains most from mixing. Not thread-safe.
/// </summary>
internal sealed class LagrangianBounder(ReducedGame game, Incumbent incumbent, int threads, CancellationToken token)
    : INodeBounder<LagrangianNode>
{
    private const int RoundLimit = 60;

    /// <summary>A node that cannot be closed is left once its bound can fall by no more than this share of its gap.</summary>
    private const double Patience = 0.03;

    private readonly Lazy<PlanFinder> finder = new(() => new PlanFinder(game, incumbent, token));
    private DualFunction dual = new(game, incumbent.Solution?.Sales ?? game.Nash);
    private int expanded;

    public Expansion<LagrangianNode> Expand(LagrangianNode node)
    {
        if (incumbent.Solution is { } solution && solution.Sales != dual.Reference) dual = new DualFunction(game, solution.Sales);
        var candidates = new List<MarketPlan>[game.Markets];
        for (var i = 0; i < candidates.Length; i++)
        {
            candidates[i] = [];
            foreach (var sales in node.Plans[i])
            {
                var plan = dual.Describe(i, sales);
                if (node.Totals[i].Clamp(plan.Total) == plan.Total) candidates[i].Add(plan);
            }
        }

        var (best, multipliers) = (Price(node.Multipliers, node.Totals, candidates), node.Multipliers);
        var (mixing, gap) = (default(MixingProblem), Math.Min(1, best - incumbent.Value));
        for (var round = 0; round < RoundLimit && best > incumbent.Cutoff && !token.IsCancellationRequested; round++)
        {
            mixing = new MixingProblem(dual, candidates, multipliers);
            var floor = Math.Max(incumbent.Value - (best - incumbent.Value), best - 3 * game.Weight.Sum());
            mixing.Solve(gap, 0.1 * gap, floor, token);
            var bound = Price(mixing.Multipliers, node.Totals, candidates);
            if (bound < best) (best, multipliers) = (bound, mixing.Multipliers);
            gap = Math.Clamp(best - mixing.Estimate, 0.2 * gap, 1);
            if (gap <= Math.Max(1e-10, Patience * Math.Min(1, best - incumbent.Cutoff))) break;
        }

        best = Math.Min(best, node.Bound);
        if (mixing is null || best <= incumbent.Cutoff || token.IsCancellationRequested) return new(best, []);
        var mean = mixing.MeanSales();
        if (expanded++ < 20 || expanded % 8 == 0)
            finder.Value.Improve(mean, Math.Clamp(0.01 * (best - incumbent.Value) / game.Weight.Sum(), 1e-8, 1e-3));
        if (incumbent.Solution is { } better && better.Sales != dual.Reference) return new(best, [node with { Bound = best }]);
        return new(best, Split(node with { Bound = best, Multipliers = multipliers }, mixing, mean));
    }

    /// <summary>Returns the bound at these multipliers, and adds each market's best plan to its candidates if it is new.</summary>
    private double Price(double[] multipliers, Interval[] totals, List<MarketPlan>[] candidates)
    {
        var (lagrangian, sales) = dual.Maximize(multipliers, totals, threads);
        for (var i = 0; i < candidates.Length; i++)
        {
            var plan = dual.Describe(i, sales.AsSpan(i * game.Firms, game.Firms));
            var known = double.NegativeInfinity;
            foreach (var other in candidates[i]) known = Math.Max(known, Dense.Dot(multipliers, other.Rows));
            if (Dense.Dot(multipliers, plan.Rows) > known + 1e-11 / game.Markets || candidates[i].Count == 0) candidates[i].Add(plan);
        }

        return dual.Bound(multipliers, lagrangian);
    }

    private LagrangianNode[] Split(LagrangianNode node, MixingProblem mixing, double[] mean)
    {
        var (market, cut, largest) = (-1, 0.0, 1e-4 * Math.Min(1, node.Bound - incumbent.Cutoff));
        var plans = new double[game.Markets][][];
        for (var i = 0; i < game.Markets; i++)
        {
            var average = dual.Describe(i, mean.AsSpan(i * game.Firms, game.Firms));
            var (advantage, kept) = (-Dense.Dot(node.Multipliers, average.Rows), new List<double[]>());
            foreach (var (plan, weight) in mixing.Mixture(i))
            {
                advantage += weight * Dense.Dot(node.Multipliers, plan.Rows);
                if (weight > 1e-3) kept.Add(plan.Sales);
            }

            plans[i] = [.. kept];
            var inside = average.Total > node.Totals[i].Lower && average.Total < node.Totals[i].Upper;
            if (advantage > largest && inside) (market, cut, largest) = (i, average.Total, advantage);
        }

        if (market < 0) return [];
        LagrangianNode Child(Interval range)
        {
            Interval[] totals = [.. node.Totals];
            totals[market] = range;
            return node with { Totals = totals, Plans = plans };
        }

        return [Child(node.Totals[market] with { Upper = cut }), Child(node.Totals[market] with { Lower = cut })];
    }
}
