namespace CollusiveModels.Games;

/// <summary>
/// The Nash equilibrium in time linear in the markets. It maximises a concave potential, so the rents γ of the total capacities
/// minimise a convex, piecewise quadratic dual function. For given rents each market clears exactly; Newton's method moves the
/// rents.
/// </summary>
internal sealed class NashByMarket
{
    /// <summary>A total capacity is met when sales miss it by less than this share.</summary>
    private const double Accuracy = 1e-14;

    private readonly GameData game;
    private readonly double[][] sales;
    private readonly double[] breakpoints;

    private NashByMarket(GameData game)
    {
        this.game = game;
        sales = [.. game.Weight.Select(_ => new double[game.MarketCount])];
        breakpoints = new double[2 * game.FirmCount];
    }

    public static Plan Solve(GameData game)
    {
        var nash = new NashByMarket(game);
        var rents = nash.FindRents();
        for (var f = 0; f < rents.Length; f++)
        {
            if (rents[f] > 0) nash.MeetTotalCapacity(f);
        }

        foreach (var (own, limit) in nash.sales.Zip(game.TotalCapacity))
        {
            var total = own.Sum();
            for (var i = 0; total > limit && i < own.Length; i++) own[i] *= limit / total;
        }

        return new Plan(game, nash.sales);
    }

    /// <summary>
    /// A rent's last digit moves sales by itself over the slope, so the flattest markets make up what the total is missed by.
    /// </summary>
    private void MeetTotalCapacity(int firm)
    {
        var own = sales[firm];
        double[] give = [.. own.Select((sold, i) => sold > 0 && sold < Limit(firm, i) ? 1 / Stiffness(firm, i) : 0)];
        var share = (game.TotalCapacity[firm] - own.Sum()) / give.Sum();
        for (var i = 0; i < own.Length; i++)
        {
            if (give[i] > 0) own[i] = Math.Clamp(own[i] + share * give[i], 0, Limit(firm, i));
        }
    }

    private double[] FindRents()
    {
        var rents = new double[game.FirmCount];
        var excess = Clear(rents);
        var resolution = 4e-16 * game.Intercept.Concat(game.Cost.SelectMany(costs => costs)).Max(Math.Abs);
        for (var iteration = 0; iteration < 100 + 20 * game.FirmCount; iteration++)
        {
            var moving = Enumerable.Range(0, game.FirmCount).Where(f => rents[f] > 0 || excess[f] > 0).ToList();
            if (moving.All(f => Math.Abs(excess[f]) <= Accuracy * game.TotalCapacity[f])) break;
            var direction = NewtonDirection(rents, excess, moving);
            (rents, excess) = SearchLine(rents, excess, direction);
            if (direction.Max(Math.Abs) <= resolution) break;
        }

        return rents;
    }

    private double[] NewtonDirection(double[] rents, double[] excess, List<int> moving)
    {
        var hessian = DualHessian();
        var direction = new double[game.FirmCount];

        // A firm at a bound in every market has no curvature: its best response tells how far its rent has to move.
        var totals = game.Totals(sales);
        foreach (var f in moving.Where(f => hessian[f][f] == 0 && Math.Abs(excess[f]) > Accuracy * game.TotalCapacity[f]))
            direction[f] = BestResponse.To(game, f, game.Margins(f, sales[f], totals)).Rent - rents[f];
        moving.RemoveAll(f => hessian[f][f] == 0);

        double[] step;
        int[] free;
        do
        {
            free = [.. moving];
            var system = new SmallLdl(free.Length);
            for (var a = 0; a < free.Length; a++)
            {
                for (var b = 0; b <= a; b++) system[a, b] = hessian[free[a]][free[b]];
            }

            step = [.. free.Select(f => excess[f])];
            if (system.Factor() == 0) system.Solve(step);
            else step = [.. free.Select(f => excess[f] / hessian[f][f])];
            for (var a = 0; a < free.Length; a++)
            {
                if (rents[free[a]] == 0 && step[a] < 0) moving.Remove(free[a]);
            }
        }
        while (moving.Count < free.Length);

        for (var a = 0; a < free.Length; a++) direction[free[a]] = step[a];
        return direction;
    }

    /// <summary>
    /// −∂(total sales)/∂γ = Σ diag(h) − β h hᵀ / (1 + β Σh), with h = 1/(β + 2d) for the firms between their bounds.
    /// </summary>
    private double[][] DualHessian()
    {
        double[][] hessian = [.. game.Weight.Select(_ => new double[game.FirmCount])];
        var h = new double[game.FirmCount];
        for (var i = 0; i < game.MarketCount; i++)
        {
            var sum = 1 / game.Slope[i];
            for (var f = 0; f < h.Length; f++)
                sum += h[f] = sales[f][i] > 0 && sales[f][i] < Limit(f, i) ? 1 / Stiffness(f, i) : 0;
            for (var f = 0; f < h.Length; f++)
            {
                hessian[f][f] += h[f];
                for (var g = 0; h[f] > 0 && g <= f; g++) hessian[f][g] -= h[f] * h[g] / sum;
            }
        }

        return hessian;
    }

    /// <summary>
    /// Takes the full step, cut at γ = 0, unless the dual function turns upward before it: then stops near the turn.
    /// </summary>
    private (double[] Rents, double[] Excess) SearchLine(double[] rents, double[] excess, double[] direction)
    {
        double Descent(double[] at) => direction.Select((move, f) => move == 0 ? 0 : move * at[f]).Sum();

        var initial = Descent(excess);
        var (low, high) = (0.0, direction.Select((move, f) => move < 0 ? rents[f] / -move : 1).Append(1).Min());
        var length = high;
        for (var trial = 0; ; trial++)
        {
            double[] moved =
                [.. direction.Select((move, f) => move < 0 && length >= rents[f] / -move ? 0 : rents[f] + length * move)];
            excess = Clear(moved);
            var descent = Descent(excess);
            if (trial == 50 || (descent >= -1e-6 * initial && (trial == 0 || descent <= 0.1 * initial))) return (moved, excess);
            if (descent > 0) low = length;
            else high = length;
            length = (low + high) / 2;
        }
    }

    /// <summary>Clears every market and returns each firm's total sales less its total capacity.</summary>
    private double[] Clear(double[] rents)
    {
        for (var i = 0; i < game.MarketCount; i++) Clear(i, rents);
        return [.. sales.Select((own, f) => own.Sum() - game.TotalCapacity[f])];
    }

    /// <summary>
    /// Supply less demand rises with the price, and is linear between the prices at which a firm enters or fills up.
    /// </summary>
    private void Clear(int market, double[] rents)
    {
        var intercept = game.Intercept[market];
        for (var f = 0; f < rents.Length; f++)
        {
            var entry = game.Cost[f][market] + rents[f];
            breakpoints[2 * f] = Math.Min(intercept, entry);
            breakpoints[2 * f + 1] = Math.Min(intercept, entry + Stiffness(f, market) * Limit(f, market));
        }

        Array.Sort(breakpoints);
        var (low, high) = (0, breakpoints.Length);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (Surplus(market, breakpoints[middle], rents) <= 0) low = middle;
            else high = middle;
        }

        var (cheap, dear) = (breakpoints[low], high < breakpoints.Length ? breakpoints[high] : intercept);
        var (shortage, glut) = (-Surplus(market, cheap, rents), Surplus(market, dear, rents));
        Surplus(market, shortage > 0 ? cheap + (dear - cheap) * shortage / (shortage + glut) : cheap, rents);
    }

    /// <summary>Sets q = clamp((p − c − γ) / (β + 2d), 0, capacity) and returns supply less demand.</summary>
    private double Surplus(int market, double price, double[] rents)
    {
        var surplus = (price - game.Intercept[market]) / game.Slope[market];
        for (var f = 0; f < rents.Length; f++)
        {
            var wanted = (price - game.Cost[f][market] - rents[f]) / Stiffness(f, market);
            surplus += sales[f][market] = Math.Clamp(wanted, 0, Limit(f, market));
        }

        return surplus;
    }

    private double Stiffness(int firm, int market) => game.Slope[market] + 2 * game.Quadratic[firm][market];

    private double Limit(int firm, int market) => game.TotalCapacity[firm] == 0 ? 0 : game.Capacity[firm][market];
}
