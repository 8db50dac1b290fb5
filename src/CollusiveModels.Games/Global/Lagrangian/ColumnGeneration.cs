namespace CollusiveModels.Games;

/// <summary>
/// The plans found so far for each market of a node: a model of a dual function that each evaluation makes more exact.
/// </summary>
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

    /// <summary>Tries the proposed multipliers and, if they overshoot, a point on the way to them. Returns the best.</summary>
    /// <param name="best">The lowest score so far, and its multipliers.</param>
    /// <param name="proposed">By the mixing problem.</param>
    /// <param name="score">Of multipliers and their Λ.</param>
    public (double Score, double[] Multipliers) Improve(
        (double Score, double[] Multipliers) best, double[] proposed, Func<double[], double, double> score)
    {
        if (score(proposed, Price(proposed)) is var far && far < best.Score) return (far, proposed);
        double[] between = [.. best.Multipliers.Zip(proposed, (from, to) => from + 0.3 * (to - from))];
        return score(between, Price(between)) is var near && near < best.Score ? (near, between) : best;
    }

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
