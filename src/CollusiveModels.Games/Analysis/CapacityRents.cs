namespace CollusiveModels.Games;

/// <summary>
/// Finds the rents γ ≥ 0 at which damped markets keep every firm within its total capacity T. They minimise a convex,
/// piecewise quadratic dual function whose gradient is T − totals, so Newton's method with a line search ends on them.
/// </summary>
internal sealed class CapacityRents(GameData game, DampedMarkets markets)
{
    private const int LineSearchSteps = 60;

    private readonly double[] rents = new double[game.FirmCount];
    private readonly double priceScale = game.Intercept.Max() - Math.Min(0, game.Cost.Min(costs => costs.Min()));

    /// <summary>Gives a direction to a firm whose sales do not react to its rent, being at a bound in every market.</summary>
    private readonly double ridge = 1e-7 * markets.Slopes.Min(slope => 1 / slope);

    /// <summary>Leaves the markets cleared at the rents found, and says whether those are right.</summary>
    public bool Settle()
    {
        markets.Clear(rents);
        for (var step = 0; step < 100 + 10 * rents.Length; step++)
        {
            if (Enumerable.Range(0, rents.Length).All(IsSettled)) return true;
            SearchAlong(NewtonDirection());
        }

        return false;
    }

    private double Spare(int firm) => game.TotalCapacity[firm] - markets.Totals[firm];

    private bool IsSettled(int firm)
    {
        if (rents[firm] == 0 && Spare(firm) >= 0) return true;
        // The second term is what one rounding of the rent does to the firm's sales.
        return Math.Abs(Spare(firm)) <= 1e-12 * game.TotalCapacity[firm] + 2e-15 * priceScale * markets.Sensitivity[firm][firm];
    }

    private double[] NewtonDirection()
    {
        var free = Enumerable.Range(0, rents.Length).Where(f => rents[f] > 0 || Spare(f) < 0).ToList();
        var direction = new double[rents.Length];
        do
        {
            Array.Clear(direction);
            var hessian = new SmallLdl(free.Count);
            for (var a = 0; a < free.Count; a++)
            {
                for (var b = 0; b < a; b++) hessian[a, b] = markets.Sensitivity[free[a]][free[b]];
                hessian[a, a] = markets.Sensitivity[free[a]][free[a]] * (1 + 1e-9) + ridge;
            }

            var step = free.Select(f => -Spare(f)).ToArray();
            // The matrix is diagonally dominant. Should rounding spoil that, the gradient still leads down.
            if (hessian.Factor() == 0) hessian.Solve(step);
            for (var a = 0; a < free.Count; a++) direction[free[a]] = step[a];
        }
        while (free.RemoveAll(f => rents[f] == 0 && direction[f] < 0) > 0 && free.Count > 0);

        return direction;
    }

    /// <summary>Moves to where the dual's slope along the direction has nearly vanished, or a rent has reached 0.</summary>
    private void SearchAlong(double[] direction)
    {
        var origin = rents.ToArray();
        var moving = Enumerable.Range(0, rents.Length).Where(f => direction[f] != 0).ToArray();
        double Slope() => moving.Sum(f => direction[f] * Spare(f));
        double Reach(int f) => direction[f] < 0 ? -origin[f] / direction[f] : priceScale / direction[f];

        var descent = -Slope();
        var (low, high) = (0.0, moving.Select(Reach).Append(1).Min());
        var length = high;
        for (var step = 0; step < LineSearchSteps; step++)
        {
            foreach (var f in moving) rents[f] = direction[f] < 0 && length >= Reach(f) ? 0 : origin[f] + length * direction[f];
            markets.Clear(rents);
            var slope = Slope();
            if (slope <= 1e-6 * descent && (step == 0 || slope >= -0.2 * descent)) return;
            if (slope > 0) high = length;
            else low = length;
            length -= slope / moving.Sum(f => direction[f] * moving.Sum(g => markets.Sensitivity[f][g] * direction[g]));
            if (!(length > low && length < high)) length = (low + high) / 2;
        }
    }
}
