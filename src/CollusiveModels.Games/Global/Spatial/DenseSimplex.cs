using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// The simplex method for few columns and many rows. A basis is one active row for each column, and its inverse is kept whole, so
/// a
/// new row or objective costs only its pivots: dual ones for the first, primal ones for the second. Nothing it returns is
/// trusted.
/// </summary>
internal sealed class DenseSimplex(SparseRows rows, CancellationToken token)
{
    private const double Feasibility = 1e-9, Optimality = 1e-10, SmallestPivot = 1e-9;

    /// <summary>Small costs on every column break the ties that an objective of one variable is full of.</summary>
    private const double Perturbation = 1e-7;

    // Entry (column, slot) of the inverse is how the column moves when the active row in that slot rises by 1.
    private double[] inverse = [], duals = [], inBasis = [], edge = [], edgeWeights = [], slacks = [], rates = [];
    private (int Row, double Multiplier)[] certificate = [];
    private int[] basis = [];
    private (int Column, int Sign)? objective;
    private int order, stride, pivotsLeft;

    public double[] Point { get; private set; } = [];

    /// <summary>Row multipliers that bound the last objective or, if it was infeasible, that combine into 0 ≤ −1.</summary>
    public ReadOnlySpan<(int Row, double Multiplier)> Certificate => certificate.AsSpan(0, order + 1);

    /// <summary>Makes the next solve start from the columns' bounds.</summary>
    public void Forget() => objective = null;

    /// <summary>Returns false if the rows seem infeasible.</summary>
    public bool Maximize(int column, int sign)
    {
        if (objective is null) Begin(column, sign);
        pivotsLeft = 200 + 30 * order;
        Refresh();
        if (!RestoreFeasibility()) return false;
        if (objective != (column, sign))
        {
            SetObjective(column, sign);
            Improve();
        }

        for (var slot = 0; slot < order; slot++) certificate[slot] = (basis[slot], sign * inverse[column * stride + slot]);
        certificate[order] = default;
        return true;
    }

    private Span<double> InverseRow(int column) => inverse.AsSpan(column * stride, stride);

    private static double Cost(int j, int column, int sign) => j == column ? sign : Perturbation * (0.5 + j * 0.6180339887 % 0.5);

    private void Begin(int column, int sign)
    {
        (order, stride) = (rows.Columns, (rows.Columns + 3) & ~3);
        if (Point.Length < stride)
        {
            (inverse, basis, certificate) = (new double[stride * stride], new int[stride], new (int, double)[stride + 1]);
            (Point, duals, inBasis) = (new double[stride], new double[stride], new double[stride]);
            (edge, edgeWeights) = (new double[stride], new double[stride]);
        }

        Array.Clear(inverse);
        Array.Clear(Point);
        for (var j = 0; j < order; j++)
            (basis[j], inverse[j * stride + j]) = Cost(j, column, sign) > 0 ? (2 * j, 1) : (2 * j + 1, -1);
        SetObjective(column, sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetObjective(int column, int sign)
    {
        objective = (column, sign);
        Array.Clear(duals);
        for (var j = 0; j < order; j++) Dense.AddScaled(duals.AsSpan(0, stride), Cost(j, column, sign), InverseRow(j));
    }

    /// <summary>Puts the point back on the active rows, whose limits may have moved, and computes every slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Refresh()
    {
        if (slacks.Length < rows.Count) (slacks, rates) = (new double[2 * rows.Count], new double[2 * rows.Count]);
        var largest = 0.0;
        for (var slot = 0; slot < order; slot++)
        {
            var slack = rows.Limit(basis[slot]);
            foreach (var (column, value) in rows[basis[slot]]) slack -= value * Point[column];
            largest = double.MaxNative(largest, Math.Abs(edge[slot] = slack));
        }

        for (var j = 0; largest > 1e-12 && j < order; j++) Point[j] += Dense.Dot(edge.AsSpan(0, order), InverseRow(j));
        rows.Multiply(Point, slacks);
        for (var row = 0; row < rows.Count; row++) slacks[row] = rows.Limit(row) - slacks[row];
        for (var slot = 0; slot < order; slot++) slacks[basis[slot]] = 0;
    }

    /// <summary>The dual method: the most violated row enters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RestoreFeasibility()
    {
        while (pivotsLeft-- > 0 && !token.IsCancellationRequested)
        {
            var (entering, worst) = (-1, -Feasibility);
            var all = slacks.AsSpan(0, rows.Count);
            for (var row = 0; row < all.Length; row++)
            {
                if (all[row] < worst) (entering, worst) = (row, all[row]);
            }

            if (entering < 0) break;
            Express(entering);
            var leaving = LeavingSlot();
            if (leaving < 0)
            {
                for (var slot = 0; slot < order; slot++) certificate[slot] = (basis[slot], -inBasis[slot]);
                certificate[order] = (entering, 1);
                return false;
            }

            FollowEdge(leaving);
            Pivot(entering, leaving);
        }

        return true;
    }

    /// <summary>Harris's ratio test: of the multipliers that reach 0 about first, the one with the largest pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeavingSlot()
    {
        var (limit, leaving, largest) = (double.PositiveInfinity, -1, SmallestPivot);
        for (var slot = 0; slot < order; slot++)
        {
            var room = double.MaxNative(duals[slot], 0) + Optimality;
            if (inBasis[slot] > SmallestPivot && room < limit * inBasis[slot] && !rows.IsEquality(basis[slot]))
                limit = room / inBasis[slot];
        }

        for (var slot = 0; slot < order; slot++)
        {
            if (inBasis[slot] > largest && duals[slot] <= limit * inBasis[slot] && !rows.IsEquality(basis[slot]))
                (leaving, largest) = (slot, inBasis[slot]);
        }

        if (leaving >= 0 && duals[leaving] < 0) duals[leaving] = 0;
        return leaving;
    }

    /// <summary>The primal method, with Devex weights for the lengths of the edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve()
    {
        Array.Clear(edgeWeights);
        for (var j = 0; j < order; j++)
        {
            var row = InverseRow(j);
            for (var slot = 0; slot < order; slot++) edgeWeights[slot] += row[slot] * row[slot];
        }

        while (pivotsLeft-- > 0 && !token.IsCancellationRequested)
        {
            var (leaving, steepest) = (-1, 0.0);
            for (var slot = 0; slot < order; slot++)
            {
                var square = duals[slot] * duals[slot];
                if (duals[slot] < -Optimality && square > steepest * edgeWeights[slot] && !rows.IsEquality(basis[slot]))
                    (leaving, steepest) = (slot, square / edgeWeights[slot]);
            }

            if (leaving < 0) return;
            FollowEdge(leaving);
            var weight = Dense.Dot(edge.AsSpan(0, order), edge);
            var entering = BlockingRow(SmallestPivot * Math.Sqrt(weight));
            if (entering < 0) return;
            Express(entering);
            weight /= inBasis[leaving] * inBasis[leaving];
            for (var slot = 0; slot < order; slot++)
                edgeWeights[slot] = double.MaxNative(edgeWeights[slot], inBasis[slot] * inBasis[slot] * weight);
            edgeWeights[leaving] = weight;
            Pivot(entering, leaving);
        }
    }

    /// <summary>Harris's ratio test on the rows that tighten when the leaving one is let go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BlockingRow(double smallestRate)
    {
        var (limit, entering, largest) = (1e300, -1, smallestRate);
        var rate = rates.AsSpan(0, rows.Count);
        var slack = slacks.AsSpan(0, rate.Length);
        for (var row = 0; row < rate.Length; row++)
        {
            var room = double.MaxNative(slack[row], 0) + Feasibility;
            if (room < -limit * rate[row] && -rate[row] > smallestRate) limit = room / -rate[row];
        }

        for (var row = 0; row < rate.Length; row++)
        {
            if (slack[row] <= -limit * rate[row] && -rate[row] > largest) (entering, largest) = (row, -rate[row]);
        }

        if (entering >= 0 && slack[entering] < 0) slack[entering] = 0;
        return entering;
    }

    /// <summary>Writes a row as a combination of the active ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Express(int row)
    {
        Array.Clear(inBasis);
        foreach (var (column, value) in rows[row]) Dense.AddScaled(inBasis.AsSpan(0, stride), value, InverseRow(column));
    }

    /// <summary>The direction in which only this slot's row changes, and how fast every row changes along it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowEdge(int slot)
    {
        for (var j = 0; j < order; j++) edge[j] = inverse[j * stride + slot];
        rows.Multiply(edge, rates);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int entering, int leaving)
    {
        var pivot = inBasis[leaving];
        var length = slacks[entering] / pivot;
        Dense.AddScaled(Point.AsSpan(0, order), length, edge);
        Dense.AddScaled(slacks.AsSpan(0, rows.Count), -length, rates);
        (basis[leaving], slacks[entering]) = (entering, 0);

        var multiplier = duals[leaving] / pivot;
        Dense.AddScaled(duals.AsSpan(0, stride), -multiplier, inBasis);
        duals[leaving] = multiplier;
        for (var j = 0; j < order; j++)
        {
            var factor = edge[j] / pivot;
            if (Math.Abs(factor) > 1e-15) Dense.AddScaled(InverseRow(j), -factor, inBasis);
            inverse[j * stride + leaving] = factor;
        }
    }
}
