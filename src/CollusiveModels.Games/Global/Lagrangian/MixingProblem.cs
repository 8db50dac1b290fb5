using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// Problem (10) when each market may mix the plans found for it so far, with weights λ that sum to 1. Its multipliers are the
/// next
/// ones to try in the dual function, so nothing here needs to be exact. Solved by a primal-dual interior-point method:
/// λ·(θ − y·rows) = σ for each plan, and y·(mixed row) = w for a gain and σ for the other rows.
/// </summary>
internal sealed class MixingProblem
{
    private const double ToBoundary = 0.99;

    private readonly DualFunction dual;
    private readonly ReducedGame game;
    private readonly MarketPlan[] plans;
    private readonly int[] starts;
    private readonly double[] weights, slacks, weightStep, slackStep;
    private readonly double[] surplus, surplusStep, step, mixed, mean, centred;
    private readonly SmallLdl system;

    public MixingProblem(DualFunction dual, List<MarketPlan>[] candidates, double[] constants, double[] multipliers)
    {
        (this.dual, game, Constants, Multipliers) = (dual, dual.Game, constants, [.. multipliers]);
        starts = new int[game.Markets + 1];
        for (var i = 0; i < game.Markets; i++) starts[i + 1] = starts[i] + candidates[i].Count;
        plans = new MarketPlan[starts[^1]];
        for (var i = 0; i < game.Markets; i++) candidates[i].CopyTo(plans, starts[i]);
        var (count, rows) = (plans.Length, multipliers.Length);
        (weights, slacks, weightStep, slackStep) = (new double[count], new double[count], new double[count], new double[count]);
        (surplus, surplusStep, step) = (new double[rows], new double[rows], new double[rows]);
        (mixed, mean, centred, system) = (new double[rows], new double[rows], new double[rows], new SmallLdl(rows));
    }

    public double[] Multipliers { get; }

    /// <summary>By row, the part that belongs to no market.</summary>
    public double[] Constants { get; }

    /// <summary>Stops within the accuracy of the optimum, or once the mixtures' bound is below the floor.</summary>
    /// <param name="gap">About how far the first multipliers are from optimal.</param>
    /// <param name="accuracy">In the log objective.</param>
    /// <param name="floor">Keeps the multipliers from running away while the plans are too few to be sustainable.</param>
    /// <param name="token">Stops the method where it is.</param>
    public void Solve(double gap, double accuracy, double floor, CancellationToken token)
    {
        var pairs = plans.Length + Multipliers.Length - game.Firms;
        var target = gap / pairs;
        Begin(target);
        for (var iteration = 0; iteration < 60 && !token.IsCancellationRequested && FindDirection(target); iteration++)
        {
            var length = Advance();
            var complementarity = Dense.Dot(weights, slacks)
                + Dense.Dot(surplus.AsSpan(game.Firms), Multipliers.AsSpan(game.Firms));
            if (dual.Bound(Multipliers, Lagrangian()) < floor || (length > 0.9 && complementarity + Imbalance() <= accuracy))
                return;
            target = Math.Max(0.5 * accuracy, complementarity * (length > 0.9 ? 0.1 : length > 0.5 ? 0.3 : 0.7)) / pairs;
        }
    }

    /// <summary>A market's plans with their weights.</summary>
    public IEnumerable<(MarketPlan Plan, double Weight)> Mixture(int market)
    {
        for (var j = starts[market]; j < starts[market + 1]; j++) yield return (plans[j], weights[j]);
    }

    /// <summary>By market, the sales of the plans that have some weight.</summary>
    public double[][][] PlansInUse()
    {
        var used = new double[game.Markets][][];
        for (var i = 0; i < used.Length; i++)
            used[i] = [.. Mixture(i).Where(part => part.Weight > 1e-3).Select(part => part.Plan.Sales)];
        return used;
    }

    /// <summary>The weighted mean of each market's plans, by cell.</summary>
    public double[] MeanSales()
    {
        var sales = new double[game.Cells.Length];
        for (var i = 0; i < game.Markets; i++)
        {
            for (var j = starts[i]; j < starts[i + 1]; j++)
                Dense.AddScaled(sales.AsSpan(i * game.Firms, game.Firms), weights[j], plans[j].Sales);
        }

        return sales;
    }

    /// <summary>What the duality gap owes to y·gain ≠ w, and to the rows not yet matching their mixtures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Imbalance()
    {
        Constants.CopyTo(mixed, 0);
        for (var j = 0; j < plans.Length; j++) Dense.AddScaled(mixed, weights[j], plans[j].Rows);
        var sum = 0.0;
        for (var k = 0; k < mixed.Length; k++)
        {
            sum += Multipliers[k] * Math.Max(0, surplus[k] - mixed[k]);
            var ratio = k < game.Firms ? Multipliers[k] * surplus[k] / game.Weight[k] : 1;
            sum += game.Weight[game.Rows[k].Firm] * (ratio - 1 - Math.Log(ratio));
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(double target)
    {
        Constants.CopyTo(mixed, 0);
        for (var i = 0; i < game.Markets; i++)
        {
            var (best, sum) = (double.NegativeInfinity, 0.0);
            for (var j = starts[i]; j < starts[i + 1]; j++)
                best = Math.Max(best, slacks[j] = Dense.Dot(Multipliers, plans[j].Rows));
            for (var j = starts[i]; j < starts[i + 1]; j++)
                sum += 1 / (slacks[j] = best - slacks[j] + target * (starts[i + 1] - starts[i]));
            for (var j = starts[i]; j < starts[i + 1]; j++)
                Dense.AddScaled(mixed, weights[j] = 1 / (slacks[j] * sum), plans[j].Rows);
        }

        for (var k = 0; k < surplus.Length; k++)
        {
            // A row that was slack starts with a multiplier large enough to grow from.
            var (kind, f) = game.Rows[k];
            var scale = kind == RowKind.Capacity ? game.Total[f] : game.Weight[f] / Multipliers[f];
            surplus[k] = k < game.Firms ? scale : Math.Max(mixed[k], Math.Min(scale, target / Multipliers[k]));
        }
    }

    /// <summary>What Λ would be at <see cref="Multipliers"/> if the markets had no other plans.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lagrangian()
    {
        var sum = Dense.Dot(Multipliers, Constants);
        for (var i = 0; i < game.Markets; i++)
        {
            var best = double.NegativeInfinity;
            for (var j = starts[i]; j < starts[i + 1]; j++) best = Math.Max(best, Dense.Dot(Multipliers, plans[j].Rows));
            sum += best;
        }

        return sum;
    }

    /// <summary>
    /// Eliminating λ and θ leaves the covariance of each market's rows, weighted by λ / slack, as the matrix for Δy.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindDirection(double target)
    {
        system.Clear();
        for (var k = 0; k < step.Length; k++)
        {
            step[k] = (k < game.Firms ? game.Weight[k] : target) / Multipliers[k];
            (surplusStep[k], system[k, k]) = (step[k] - surplus[k], surplus[k] / Multipliers[k]);
            step[k] -= Constants[k];
        }

        for (var i = 0; i < game.Markets; i++)
        {
            var sum = 0.0;
            Array.Clear(mean);
            for (var j = starts[i]; j < starts[i + 1]; j++) sum += weights[j] / slacks[j];
            for (var j = starts[i]; j < starts[i + 1]; j++) Dense.AddScaled(mean, weights[j] / slacks[j] / sum, plans[j].Rows);
            Dense.AddScaled(step, -1, mean);
            for (var j = starts[i]; j < starts[i + 1]; j++)
            {
                plans[j].Rows.CopyTo(centred, 0);
                Dense.AddScaled(centred, -1, mean);
                Dense.AddScaled(step, -target / slacks[j], centred);
                system.AddOuterProduct(weights[j] / slacks[j], centred);
            }
        }

        if (system.Factor() != 0) return false;
        system.Solve(step);
        for (var k = 0; k < step.Length; k++) surplusStep[k] -= surplus[k] / Multipliers[k] * step[k];
        for (var i = 0; i < game.Markets; i++)
        {
            var (shift, sum) = (-1.0, 0.0);
            for (var j = starts[i]; j < starts[i + 1]; j++)
            {
                slackStep[j] = -Dense.Dot(step, plans[j].Rows);
                (shift, sum) = (shift + (target - weights[j] * slackStep[j]) / slacks[j], sum + weights[j] / slacks[j]);
            }

            for (var j = starts[i]; j < starts[i + 1]; j++)
                weightStep[j] = (target - weights[j] * (slackStep[j] += shift / sum)) / slacks[j] - weights[j];
        }

        return Array.TrueForAll(step, double.IsFinite);
    }

    private double Advance()
    {
        var primal = Math.Min(Room(weights, weightStep), Room(surplus, surplusStep));
        var dualLength = Math.Min(Room(slacks, slackStep), Room(Multipliers, step));
        Dense.AddScaled(weights, primal, weightStep);
        Dense.AddScaled(surplus, primal, surplusStep);
        Dense.AddScaled(slacks, dualLength, slackStep);
        Dense.AddScaled(Multipliers, dualLength, step);
        return Math.Min(primal, dualLength);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Room(double[] values, double[] direction)
    {
        var length = 1.0;
        for (var j = 0; j < values.Length; j++)
        {
            if (-length * direction[j] > ToBoundary * values[j]) length = -ToBoundary * values[j] / direction[j];
        }

        return length;
    }
}
