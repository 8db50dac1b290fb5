using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// The local solver's Newton equations, B Δq − Jᵀ Δy = b and J Δq + (s/y) Δy = e, solved in linear time.
/// A market's block of B is D + v 1ᵀ + 1 vᵀ + c 1 1ᵀ. Its inverse is D⁻¹ − W ω ωᵀ + p pᵀ / P, where W = Σ 1/D, ω = D⁻¹1 / W,
/// p is how sales best follow the market's total and P is the curvature along p. Only P can be negative.
/// A total capacity takes a rank-one term from the curvature of π*; it enters as one more row of J, with a negative weight.
/// </summary>
internal sealed class NewtonSystem
{
    /// <summary>Added to D, as a share of the revenue's curvature, so that firms with linear costs leave it invertible.</summary>
    private const double Regularisation = 1e-9;

    private readonly ReducedGame game;
    private readonly int[] rowFirms;
    private readonly int[][] firmRows;

    // A row's gradient in a market is a part common to all firms, plus a part for the row's own firm.
    private readonly double[] common, own;
    private readonly double[] inverseDiagonal, share, path, weightSum, curvature, revenueCurvature, usedCurvature;
    private readonly double[] alongPath, rowBuffer, diagonal, profitWeight, deviationWeight, cross;
    private readonly SmallLdl fixedTotals, schur;

    public NewtonSystem(ReducedGame game)
    {
        this.game = game;
        var rents = game.Rows.Where(row => row.Kind == RowKind.Capacity && game.Delta[row.Firm] < 1);
        rowFirms = [.. game.Rows.Concat(rents).Select(row => row.Firm)];
        firmRows = [.. game.Weight.Select((_, f) => Enumerable.Range(0, Order).Where(k => rowFirms[k] == f).ToArray())];
        var (cells, markets, firms) = (game.Cells.Length, game.Markets, game.Firms);
        (common, own, alongPath) = (new double[markets * Order], new double[markets * Order], new double[markets * Order]);
        (inverseDiagonal, share, path) = (new double[cells], new double[cells], new double[cells]);
        (weightSum, curvature, revenueCurvature, usedCurvature) =
            (new double[markets], new double[markets], new double[markets], new double[markets]);
        (rowBuffer, diagonal) = (new double[Order], new double[Order]);
        (profitWeight, deviationWeight, cross) = (new double[firms], new double[firms], new double[firms]);
        (fixedTotals, schur) = (new SmallLdl(Order), new SmallLdl(Order));
    }

    /// <summary>The length of Δy: the game's rows, then the rank-one terms.</summary>
    public int Order => rowFirms.Length;

    /// <summary>Returns false if no usable factorisation was found.</summary>
    public bool Factor(double[] sales, Payoffs payoffs, double[] slacks, double[] multipliers, double[] barrierCurvature)
    {
        Array.Clear(profitWeight);
        Array.Clear(deviationWeight);
        Array.Clear(diagonal);
        for (var k = 0; k < game.Rows.Length; k++)
        {
            var (kind, f) = game.Rows[k];
            if (kind != RowKind.Capacity) profitWeight[f] += multipliers[k];
            if (kind == RowKind.Incentive) deviationWeight[f] = multipliers[k] * (1 - game.Delta[f]);
            diagonal[k] = slacks[k] / multipliers[k];
        }

        fixedTotals.Clear();
        for (var i = 0; i < game.Markets; i++)
        {
            Differentiate(i, sales, payoffs);
            InvertBlock(i, payoffs, barrierCurvature);
            AddFixedTotalPart(i);
        }

        // First the true curvature; then with every market made concave; then without the rank-one terms as well.
        return TryFactor(keepsMarkets: true, keepsRents: true)
            || TryFactor(keepsMarkets: false, keepsRents: true)
            || TryFactor(keepsMarkets: false, keepsRents: false);
    }

    /// <summary>Adds Jᵀ y to a vector over the cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTransposed(ReadOnlySpan<double> multipliers, double[] cells)
    {
        for (var i = 0; i < game.Markets; i++)
        {
            var block = cells.AsSpan(i * game.Firms, game.Firms);
            var shared = Dense.Dot(multipliers, common.AsSpan(i * Order));
            for (var f = 0; f < block.Length; f++) block[f] += shared;
            for (var k = 0; k < multipliers.Length; k++) block[rowFirms[k]] += multipliers[k] * own[i * Order + k];
        }
    }

    /// <summary>Overwrites b with Δq, and e with Δy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(double[] cells, double[] rows)
    {
        for (var i = 0; i < game.Markets; i++)
        {
            cells.AsSpan(i * game.Firms, game.Firms).CopyTo(cross);
            var total = SolveBlock(i, cross);
            for (var k = 0; k < rows.Length; k++)
                rows[k] -= common[i * Order + k] * total + own[i * Order + k] * cross[rowFirms[k]];
        }

        schur.Solve(rows);
        AddTransposed(rows, cells);
        for (var i = 0; i < game.Markets; i++) SolveBlock(i, cells.AsSpan(i * game.Firms, game.Firms));
    }

    /// <summary>Applies the block's inverse in place and returns the sum of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SolveBlock(int market, Span<double> block)
    {
        var first = market * game.Firms;
        var mean = Dense.Dot(block, share.AsSpan(first));
        var total = Dense.Dot(block, path.AsSpan(first)) / usedCurvature[market];
        for (var f = 0; f < block.Length; f++)
            block[f] = (block[f] - mean) * inverseDiagonal[first + f] + total * path[first + f];
        return total;
    }

    /// <summary>∂t/∂m.</summary>
    private double ReplyRate(int cell, Payoffs payoffs) =>
        payoffs.Reply[cell] > 0 && payoffs.Reply[cell] < game.Cells[cell].Capacity ? 0.5 / game.Cells[cell].Curvature : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Differentiate(int market, double[] sales, Payoffs payoffs)
    {
        var slope = game.Slope[market];
        for (int k = 0, at = market * Order; k < Order; k++, at++)
        {
            var (f, c) = (rowFirms[k], market * game.Firms + rowFirms[k]);
            ref readonly var cell = ref game.Cells[c];
            if (k >= game.Rows.Length)
            {
                var rate = payoffs.Rent[f] > 0 ? ReplyRate(c, payoffs) : 0;
                (common[at], own[at]) = (-slope * rate, cell.OwnSlope * rate);
                diagonal[k] -= rate / deviationWeight[f];
            }
            else if (game.Rows[k].Kind == RowKind.Capacity)
            {
                (common[at], own[at]) = (0, -1);
            }
            else
            {
                var temptation = game.Rows[k].Kind == RowKind.Incentive ? (1 - game.Delta[f]) * payoffs.Reply[c] : 0;
                common[at] = -slope * (sales[c] - temptation);
                own[at] = cell.Margin - payoffs.Fall[market] - 2 * cell.Quadratic * sales[c] - cell.OwnSlope * temptation;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InvertBlock(int market, Payoffs payoffs, double[] barrierCurvature)
    {
        var (first, slope) = (market * game.Firms, game.Slope[market]);
        var (sum, corner, softest) = (0.0, 0.0, 0);
        for (int f = 0, c = first; f < game.Firms; f++, c++)
        {
            ref readonly var cell = ref game.Cells[c];
            var bend = deviationWeight[f] * ReplyRate(c, payoffs);
            var entry = profitWeight[f] * (2 * cell.Quadratic + Regularisation * slope) + bend * cell.OwnSlope * cell.OwnSlope;
            sum += inverseDiagonal[c] = game.Limit[c] > 0 ? 1 / (entry + barrierCurvature[c]) : 0;
            cross[f] = (profitWeight[f] - bend * cell.OwnSlope) * slope;
            corner += bend * slope * slope;
            if (inverseDiagonal[c] > inverseDiagonal[first + softest]) softest = f;
        }

        // Measuring v from the softest firm keeps its huge 1/D from amplifying rounding errors.
        var (mean, spread, revenue) = (0.0, 0.0, 0.0);
        for (var f = 0; f < game.Firms; f++)
        {
            share[first + f] = sum > 0 ? inverseDiagonal[first + f] / sum : 0;
            mean += share[first + f] * (cross[f] - cross[softest]);
            revenue += share[first + f] * profitWeight[f] * slope;
        }

        for (int f = 0, c = first; f < game.Firms; f++, c++)
        {
            var centred = cross[f] - cross[softest] - mean;
            path[c] = share[c] - centred * inverseDiagonal[c];
            spread += centred * centred * inverseDiagonal[c];
        }

        (weightSum[market], revenueCurvature[market]) = (sum, revenue);
        curvature[market] = sum > 0 ? corner + 2 * (cross[softest] + mean) + 1 / sum - spread : 1;
    }

    /// <summary>Adds J (D⁻¹ − W ω ωᵀ) Jᵀ, which the common parts drop out of, and keeps J p.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddFixedTotalPart(int market)
    {
        var (first, at) = (market * game.Firms, market * Order);
        for (var k = 0; k < Order; k++)
        {
            var c = first + rowFirms[k];
            rowBuffer[k] = own[at + k] * share[c];
            alongPath[at + k] = weightSum[market] > 0 ? common[at + k] + own[at + k] * path[c] : 0;
            foreach (var l in firmRows[rowFirms[k]])
            {
                if (l <= k) fixedTotals[k, l] += own[at + k] * own[at + l] * inverseDiagonal[c];
            }
        }

        fixedTotals.AddOuterProduct(-weightSum[market], rowBuffer);
    }

    /// <summary>
    /// The step ascends when the Schur complement has as many negative eigenvalues as the blocks and weights together.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFactor(bool keepsMarkets, bool keepsRents)
    {
        var negatives = 0;
        for (var i = 0; i < game.Markets; i++)
        {
            usedCurvature[i] = keepsMarkets ? curvature[i] : Math.Max(Math.Abs(curvature[i]), 0.1 * revenueCurvature[i]);
            if (usedCurvature[i] < 0 && ++negatives > game.Rows.Length) return false;
        }

        schur.CopyFrom(fixedTotals);
        for (var i = 0; i < game.Markets; i++) schur.AddOuterProduct(1 / usedCurvature[i], alongPath.AsSpan(i * Order, Order));
        for (var k = 0; k < Order; k++)
        {
            schur[k, k] += k < game.Rows.Length || (keepsRents && diagonal[k] < 0) ? diagonal[k] : -1e100;
            if (k >= game.Rows.Length) negatives++;
        }

        return schur.Factor() == negatives;
    }
}
