namespace CollusiveModels.Games;

/// <summary>The plans found so far for each market of a node: a model of a dual function that each evaluation makes more exact.</summary>
internal sealed class ColumnGeneration
{
    private readonly List<MarketPlan>[] candidates;
    private readonly Interval[] totals;
    private readonly int threads;

    public ColumnGeneration(DualFunction dual, LagrangianNode node, int threads)
    {
        (Dual, totals, this.threads) = (dual, node.Totals, threads);
        candidates = new List<MarketPlan>[totals.Length];
        for (var i = 0; i < candidates.Length; i++)
        {
            candidates[i] = [];
            foreach (var sales in node.Plans[i])
            {
                var plan = dual.Describe(i, sales);
                if (totals[i].Clamp(plan.Total) == plan.Total) candidates[i].Add(plan);
            }
        }
    }

    public DualFunction Dual { get; }

    /// <summary>Where to look when the model's multipliers overshoot: a little way from the best ones towards them.</summary>
    public static double[] Between(double[] best, double[] proposed) => [.. best.Zip(proposed, (from, to) => from + 0.3 * (to - from))];

    /// <summary>Returns Λ at these multipliers, and adds each market's best plan to its candidates if it is new.</summary>
    public double Price(double[] multipliers)
    {
        var (lagrangian, sales) = Dual.Maximize(multipliers, totals, threads);
        for (int i = 0, firms = Dual.Game.Firms; i < candidates.Length; i++)
        {
            var plan = Dual.Describe(i, sales[(i * firms)..((i + 1) * firms)]);
            var known = double.NegativeInfinity;
            foreach (var other in candidates[i]) known = Math.Max(known, Dense.Dot(multipliers, other.Rows));
            if (!(Dense.Dot(multipliers, plan.Rows) <= known + 1e-11 / candidates.Length)) candidates[i].Add(plan);
        }

        return lagrangian;
    }

    /// <summary>The problem of mixing the candidates, with these constants in the rows.</summary>
    public MixingProblem Mix(double[] constants, double[] multipliers) => new(Dual, candidates, constants, multipliers);
}
