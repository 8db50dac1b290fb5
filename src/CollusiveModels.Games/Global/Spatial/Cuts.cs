using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// The rows of the relaxation that are added only once its solution violates them. Each holds on the whole box.
/// </summary>
internal sealed class Cuts(ReducedGame game, Relaxation relaxation)
{
    /// <summary>A violation counts when it exceeds this share of the error that the box's products allow anyway.</summary>
    private const double Significance = 0.02;

    private readonly LinearProgram program = relaxation.Program;

    /// <summary>Returns whether any row was added.</summary>
    /// <param name="logTolerance">The overestimate of the objective that may be left.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Separate(double logTolerance)
    {
        var before = program.RowCount;
        for (var c = 0; c < game.Cells.Length; c++)
        {
            var own = relaxation.Cells[c];
            Envelop(c, own.Total, [own.Revenue], 0);
            Envelop(c, own.Rent, [own.RentPaid], 0);
            if (game.Cells[c].Quadratic > 0) Support(c, [own.Square], 0);
            if (game.Delta[c % game.Firms] < 1) Deviate(c);
        }

        Span<int> products = stackalloc int[Math.Max(game.Firms, game.Markets)];
        for (var i = 0; i < game.Markets; i++)
        {
            // Σ z = X Σx, and Σx is X plus the amount by which the centres disagree.
            var (total, offset) = (relaxation.Box.Total(i), relaxation.Centre(relaxation.Box.Total(i)));
            for (int f = 0, c = i * game.Firms; f < game.Firms; f++, c++)
                (products[f], offset) = (relaxation.Cells[c].Revenue, offset - relaxation.Centre(c));
            Support(total, products[..game.Firms], offset);
        }

        for (var f = 0; f < game.Firms; f++)
        {
            var (sold, offset) = (relaxation.Box.Sold(f), relaxation.Centre(relaxation.Box.Sold(f)));
            for (int i = 0, c = f; i < game.Markets; i++, c += game.Firms)
                (products[i], offset) = (relaxation.Cells[c].RentPaid, offset - relaxation.Centre(c));
            Envelop(sold, relaxation.Box.Rent(f), products[..game.Markets], offset);
            TouchLogarithm(f, logTolerance / game.Firms);
        }

        return program.RowCount > before;
    }

    /// <summary>McCormick's planes for Σ products = (first + offset) · second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Envelop(int first, int second, ReadOnlySpan<int> products, double offset)
    {
        var (xs, ys) = (relaxation.Range(first), relaxation.Range(second));
        if (xs.Size == 0 || ys.Size == 0) return;
        var (x, y) = (program[first], program[second]);
        var error = Sum(products) - (x + offset) * y;

        // The plane through a corner misses the product by (x − a)(y − b); take the nearer of the two on the violated side.
        var sign = error < 0 ? 1 : -1;
        var (a, b, otherB) = sign > 0 ? (xs.Lower, ys.Lower, ys.Upper) : (xs.Lower, ys.Upper, ys.Lower);
        if (sign * (x - xs.Upper) * (y - otherB) < sign * (x - a) * (y - b)) (a, b) = (xs.Upper, otherB);
        if (-sign * (error + (x - a) * (y - b)) <= Significance * xs.Width * ys.Width / 4) return;
        foreach (var product in products) program.Term(-sign, product);
        program.Term(sign * b, first).Term(sign * (a + offset), second).AtMost(sign * a * b, relaxation.Centre(first) * ys.Size);
    }

    /// <summary>A tangent for Σ products = (variable + offset) · variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Support(int variable, ReadOnlySpan<int> products, double offset)
    {
        var (x, range) = (program[variable], relaxation.Range(variable));
        if ((x + offset) * x - Sum(products) <= Significance * range.Width * range.Width / 4) return;
        foreach (var product in products) program.Term(-1, product);
        program.Term(2 * x + offset, variable).AtMost(x * x, relaxation.Centre(variable) * range.Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TouchLogarithm(int firm, double tolerance)
    {
        var (variable, log) = (relaxation.Box.Gain(firm), program[relaxation.Logs[firm]]);
        var gain = relaxation.Centre(variable) + program[variable];
        var at = Math.Max(gain, Math.Exp(log - 1));
        if (!(at > 0) || game.Weight[firm] * (log - Math.Log(at) - gain / at + 1) <= tolerance) return;
        var share = relaxation.Centre(variable) / at;
        program.Term(1, relaxation.Logs[firm]).Term(-1 / at, variable).AtMost(Math.Log(at) - 1 + share, 1 + share);
    }

    /// <summary>
    /// E ≥ (v − k e) e for any feasible step e from the sales to a reply, where v = m − ρ − 2kq. With e = e₀ − λx the products in
    /// this cut carry the factor λ. So it tries the best reply with the least λ that keeps it feasible on the box, the same reply
    /// held fixed (λ = 1), and the best fixed step (λ = 0).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deviate(int c)
    {
        var (cell, own, slope, range) = (game.Cells[c], relaxation.Cells[c], game.Slope[c / game.Firms], relaxation.Box[c]);
        var (x, k) = (relaxation.Range(c).Clamp(program[c]), cell.Curvature);
        var sales = range.Clamp(relaxation.Centre(c) + x);
        var opening = relaxation.NetOpening(c) - slope * program[own.Total] + cell.OwnSlope * x - program[own.Rent];
        var reply = cell.Reply(opening);
        var productError = slope * (program[own.Revenue] - x * program[own.Total])
            + program[own.RentPaid] - x * program[own.Rent];
        var squareError = cell.Quadratic > 0 ? program[own.Square] - x * x : 0;

        var follow = 1.0;
        if (sales > range.Lower) follow = Math.Min(follow, reply / (sales - range.Lower));
        if (sales < range.Upper) follow = Math.Min(follow, (cell.Capacity - reply) / (range.Upper - sales));
        var fixedStep = new Interval(-range.Lower, cell.Capacity - range.Upper).Clamp(reply - sales);

        var tolerance = Significance * slope * range.Width * relaxation.Box[own.Total].Width / 4;
        var (best, step, lambda) = (program[own.Regret] + tolerance, 0.0, -1.0);
        foreach (var (e, l) in (ReadOnlySpan<(double, double)>)[(fixedStep, 0), (reply - sales, 1 - follow), (reply - sales, 1)])
        {
            var value = (opening - 2 * k * sales - k * e) * e
                + l * (productError + (2 * k - cell.OwnSlope - k * l) * squareError);
            if (value > best) (best, step, lambda) = (value, e, l);
        }

        if (lambda >= 0) AddDeviation(c, step + lambda * x, lambda, x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDeviation(int c, double step, double lambda, double x)
    {
        var (cell, own, slope) = (game.Cells[c], relaxation.Cells[c], game.Slope[c / game.Firms]);
        var k = cell.Curvature;
        var marginal = relaxation.NetOpening(c) - 2 * k * relaxation.Centre(c);
        var (constant, rate) =
            ((marginal - k * step) * step, -step * (2 * k - cell.OwnSlope) - lambda * (marginal - 2 * k * step));
        var bend = lambda * (2 * k - cell.OwnSlope - k * lambda);

        // With linear costs x² has no variable, and its tangent at the solution stands in.
        if (cell.Quadratic > 0) program.Term(bend, own.Square);
        else (constant, rate) = (constant - bend * x * x, rate + 2 * bend * x);

        // Rounding in v is multiplied by the step, and rounding in the reply by the profit's slope there.
        var (reach, sales) = (Math.Abs(step) + lambda * relaxation.Range(c).Size, relaxation.Box[c].Upper);
        var prices = Math.Abs(cell.Margin) + slope * relaxation.Box[own.Total].Upper + relaxation.Box[own.Rent].Upper;
        var moves = slope * relaxation.Range(own.Total).Size + relaxation.Range(own.Rent).Size + 4 * k * relaxation.Range(c).Size;
        var size = (prices + 2 * k * (sales + reach)) * reach + (Math.Abs(marginal - 2 * k * step) + moves) * (sales + reach);
        program.Term(rate, c).Term(-step * slope, own.Total).Term(-step, own.Rent)
            .Term(lambda * slope, own.Revenue).Term(lambda, own.RentPaid).Term(-1, own.Regret).AtMost(-constant, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Sum(ReadOnlySpan<int> variables)
    {
        var sum = 0.0;
        foreach (var variable in variables) sum += program[variable];
        return sum;
    }
}
