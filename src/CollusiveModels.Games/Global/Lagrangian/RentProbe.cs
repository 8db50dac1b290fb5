namespace CollusiveModels.Games;

/// <summary>
/// Narrows the range of a firm's deviation rent ρ among the plans that beat the cutoff. π* is the least value of
/// Φ(ρ') = ρ'T + Σ (best profit in a market at rent ρ'), whose curvature is at most K = Σ 1/2k. So π* ≥ Φ(ρ') − D for any ρ',
/// with D = K (ρ' − ρ)² / 2. Putting that in (7) for a ρ' beyond one end of the range, the Lagrangian bound shows how large D
/// must be,
/// which pushes ρ away from that end.
/// </summary>
internal sealed class RentProbe(ReducedGame game, Payoffs reference, Incumbent incumbent, CancellationToken token)
{
    private const int RoundLimit = 10;

    /// <summary>ρ' lies at most this many times as far from the reference's rent as the end of the range does.</summary>
    private const double Reach = 4;

    /// <summary>Each round aims at this share of the distance proved so far.</summary>
    private const double Ambition = 0.5;

    /// <summary>
    /// The probe ends when the plans found so far show that no less than this share of the distance can be proved.
    /// </summary>
    private const double Enough = 0.85;

    /// <summary>The firm's range with its ends moved inward; empty if no plan of the node beats the cutoff.</summary>
    /// <param name="node">With multipliers and plans that are about optimal for it.</param>
    /// <param name="firm">A firm with a total capacity and δ &lt; 1.</param>
    public Interval Narrow(LagrangianNode node, int firm)
    {
        var range = MoveEnd(node, firm, node.Rents[firm], sign: 1);
        return range.IsEmpty ? range : MoveEnd(node, firm, range, sign: -1);
    }

    /// <summary>Distances are from the reference's rent to the upper end (sign 1) or the lower.</summary>
    private Interval MoveEnd(LagrangianNode node, int firm, Interval range, int sign)
    {
        var centre = range.Clamp(reference.Rent[firm]);
        var distance = sign > 0 ? range.Upper - centre : centre - range.Lower;
        if (distance <= 0.1 * range.Width || token.IsCancellationRequested) return range;

        var curvature = 0.0;
        for (var c = firm; c < game.Cells.Length; c += game.Firms)
            curvature += game.Cells[c].Capacity > 0 ? (0.5 + Rounding.OfSum(game.Markets)) / game.Cells[c].Curvature : 0;
        var row = Array.IndexOf(game.Rows, new Row(RowKind.Incentive, firm));
        var (multipliers, gap) = (node.Multipliers, Math.Min(game.Weight.Sum(), node.Bound - incumbent.Value));
        var far = BestReach(firm, centre, sign * distance, curvature, gap / (multipliers[row] * (1 - game.Delta[firm])));
        Interval[] rents = [.. node.Rents];
        rents[firm] = Interval.Around(centre + sign * far, 0);
        var columns = new ColumnGeneration(new DualFunction(game, reference, rents), node, threads: 1);
        var scale = (1 - game.Delta[firm]) * curvature / 2;
        double Distance(double[] y, double lagrangian) =>
            far - Math.Sqrt(Math.Max(0, columns.Dual.Threshold(y, incumbent.Cutoff) - lagrangian) / (y[row] * scale));

        var best = Distance(multipliers, columns.Price(multipliers));
        for (var round = 0; round < RoundLimit && Math.Min(best, distance) > 0 && !token.IsCancellationRequested; round++)
        {
            var known = Math.Min(best, distance);
            double[] constants = [.. columns.Dual.Constants];
            var allowed = scale * Math.Pow(far - Ambition * known, 2);
            constants[row] += allowed;
            var mixing = columns.Mix(constants, multipliers);
            mixing.Solve(gap, 0.1 * gap, incumbent.Value - gap, token);
            (best, multipliers) = columns.Improve((best, multipliers), mixing.Multipliers, Distance);
            var hope = Distance(mixing.Multipliers, mixing.Lagrangian() - mixing.Multipliers[row] * allowed);
            if (hope >= Enough * Math.Min(best, distance)) break;
        }

        // The inequality needs Φ'(ρ) = 0 unless ρ' ≤ 0, so it says nothing from above about a rent of 0.
        var end = centre + sign * (best + 1e-12 * (far + centre));
        if (!(best < distance)) return range;
        return sign > 0 ? range with { Upper = Math.Max(0, end) } : range with { Lower = end };
    }

    /// <summary>
    /// How far from the centre to put ρ'. Farther is sharper until replies reach their bounds, where Φ has less curvature than K;
    /// this takes the distance that would prove most if the sales stayed at the reference.
    /// </summary>
    private double BestReach(int firm, double centre, double step, double curvature, double slack)
    {
        double Phi(double rent)
        {
            var sum = rent * game.Total[firm];
            for (var c = firm; c < game.Cells.Length; c += game.Firms)
                sum += game.Cells[c].Earnings(game.Cells[c].Reply(reference.Opening[c] - rent), reference.Opening[c] - rent);
            return sum;
        }

        var least = Phi(reference.Rent[firm]) + slack;
        var (best, nearest) = (1.0, double.PositiveInfinity);
        for (var times = 1.0; times <= Reach; times *= 1.25)
        {
            var proved = times * Math.Abs(step) - Math.Sqrt(2 * Math.Max(0, Phi(centre + times * step) - least) / curvature);
            if (proved < nearest) (best, nearest) = (times, proved);
        }

        return best * Math.Abs(step);
    }
}
