namespace CollusiveModels.Games;

/// <summary>The best plan and the best bound so far, in the reduced game's units. Thread-safe.</summary>
internal sealed class Incumbent(Bargain bargain, ReducedGame game, GlobalSettings settings)
{
    /// <summary>The search aims a little inside the gap, so that rounding cannot leave the result outside it.</summary>
    private const double Aim = 0.95;

    /// <summary>
    /// The local solver and the bounds are not accurate enough to close a smaller gap, for each unit of weight.
    /// </summary>
    private const double SmallestGap = 1e-9;

    private readonly Lock gate = new();
    private readonly double tolerance = Aim * Math.Max(settings.Gap, SmallestGap * game.Weight.Sum());
    private int nodes;

    public Plan? Plan { get; private set; }

    public LocalSolution? Solution { get; private set; }

    /// <summary>−∞ until a plan is found.</summary>
    public double Value { get; private set; } = double.NegativeInfinity;

    /// <summary>+∞ until one is proved; −∞ when no plan helps every firm.</summary>
    public double Bound { get; private set; } = double.PositiveInfinity;

    /// <summary>Plans no better than this need not be looked for. It never falls during the search.</summary>
    public double Cutoff => Value + tolerance;

    public bool IsSettled => Bound <= Cutoff;

    /// <summary>Keeps the plan if the original game accepts it and it is the best yet.</summary>
    public void Offer(LocalSolution solution)
    {
        var plan = bargain.Project(game.Expand(solution.Sales));
        if (!bargain.Accepts(plan)) return;
        var value = bargain.LogObjective(plan) - game.LogOffset;
        lock (gate)
        {
            // The same optimum found again must not replace the first, or the result would depend on the threads' timing.
            var margin = solution.Converged && Solution is { Converged: false } ? 0 : 0.1 * SmallestGap * game.Weight.Sum();
            if (value <= Value + margin) return;
            (Plan, Solution, Value) = (plan, solution, value);
            Report();
        }
    }

    /// <summary>
    /// After the search, puts sales that the barrier kept a hair from a bound onto it, if the plan stays as good.
    /// </summary>
    public void Tidy()
    {
        if (Plan is null) return;
        var data = bargain.Game;
        for (var hair = 1e-6; hair > 1e-10; hair /= 30)
        {
            var quantities = new double[data.FirmCount][];
            for (var f = 0; f < quantities.Length; f++)
            {
                var own = quantities[f] = [.. Plan.Sales[f]];
                var near = hair * own.Max();
                for (var i = 0; i < own.Length; i++)
                    own[i] = own[i] < near ? 0 : data.Capacity[f][i] - own[i] < near ? data.Capacity[f][i] : own[i];
            }

            var plan = bargain.Project(quantities);
            var value = bargain.LogObjective(plan) - game.LogOffset;
            if (!bargain.Accepts(plan) || value < Value - 0.01 * tolerance) continue;
            (Plan, Value) = (plan, value);
            return;
        }
    }

    /// <summary>Counts a node, after which this bound holds for the whole game.</summary>
    public void CountNode(double bound)
    {
        lock (gate)
        {
            nodes++;
            if (bound < Bound) Bound = bound;
            Report();
        }
    }

    private void Report() => settings.Progress?.Invoke(
        nodes, Plan is null ? null : Value + game.LogOffset, double.IsFinite(Bound)
            ? Math.Max(Bound, Value) + game.LogOffset
            : null);
}
