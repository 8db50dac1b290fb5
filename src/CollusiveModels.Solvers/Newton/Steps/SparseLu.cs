namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// Gilbert and Peierls' left-looking LU, for matrices of one pattern. It differs from a general-purpose LU in what
/// Newton matrices need: zeros cost nothing, dense rows are pivoted last, storage is reused, and a dependent column
/// is left out instead of ending the factorisation.
/// </summary>
internal sealed class SparseLu
{
    private const double PivotThreshold = 0.01;
    private const double DependentColumn = 1e-15;
    private const double DenseRowDiscount = 1e-9;

    private readonly SparsePattern pattern;
    private readonly int[] order, rank, pivotRow, pivotStep, visited, reach, stack, cursor;
    private readonly double[] rowWeight, pivots, work;
    private readonly Triangle lower, upper;

    public SparseLu(SparsePattern pattern)
    {
        var n = pattern.Size;
        (this.pattern, order) = (pattern, pattern.Order);
        (rank, pivotRow, pivotStep, visited) = (new int[n], new int[n], new int[n], new int[n]);
        (reach, stack, cursor) = (new int[n], new int[n], new int[n]);
        (pivots, work, rowWeight) = (new double[n], new double[n], new double[n]);
        (lower, upper) = (new Triangle(n, pattern.Count), new Triangle(n, pattern.Count));
        for (var k = 0; k < n; k++) rank[order[k]] = k;
        foreach (var row in pattern.Rows) rowWeight[row]++;
        var dense = Math.Max(100, 10.0 * pattern.Count / Math.Max(1, n));
        for (var i = 0; i < n; i++) rowWeight[i] = rowWeight[i] > dense ? DenseRowDiscount : 1;
    }

    public bool IsSingular { get; private set; }

    /// <summary>The number of entries in the factors.</summary>
    public int Fill => lower.Count + upper.Count;

    public void Factorize(double[] entries)
    {
        Array.Fill(pivotStep, -1);
        Array.Fill(visited, -1);
        Array.Clear(work);
        (lower.Count, upper.Count, IsSingular) = (0, 0, false);
        for (var step = 0; step < order.Length; step++)
        {
            var touched = reach.AsSpan(Scatter(entries, step));
            foreach (var row in touched)
                if (pivotStep[row] >= 0) lower.Subtract(pivotStep[row], work[row], work);
            Store(step, ChoosePivot(touched), touched);
        }
    }

    /// <summary>Solves A·x = b. The components of x that belong to dependent columns are zero.</summary>
    public void Solve(ReadOnlySpan<double> b, Span<double> x)
    {
        b.CopyTo(work);
        for (var step = 0; step < order.Length; step++)
            if (pivotRow[step] >= 0) lower.Subtract(step, work[pivotRow[step]], work);
        for (var step = order.Length - 1; step >= 0; step--)
        {
            x[order[step]] = pivotRow[step] < 0 ? 0 : work[pivotRow[step]] / pivots[step];
            upper.Subtract(step, x[order[step]], work);
        }
    }

    /// <summary>The sign of the determinant: that of the pivots' product, times that of the row permutation.</summary>
    public int DeterminantSign()
    {
        if (IsSingular) return 0;
        var sign = 1;
        Array.Clear(visited);
        for (var first = 0; first < order.Length; first++)
        {
            if (pivots[first] < 0) sign = -sign;
            for (var step = first; visited[step] == 0; step = rank[pivotRow[step]])
            {
                visited[step] = 1;
                if (step != first) sign = -sign;
            }
        }
        return sign;
    }

    /// <summary>Loads a column, and lists at the end of <see cref="reach"/> the rows it fills, in topological order.</summary>
    private int Scatter(double[] entries, int step)
    {
        var (top, column) = (order.Length, order[step]);
        for (var k = pattern.Starts[column]; k < pattern.Starts[column + 1]; k++)
        {
            if (entries[k] == 0) continue;
            var row = pattern.Rows[k];
            work[row] = entries[k];
            if (visited[row] != step) top = Search(row, step, top);
        }
        return top;
    }

    private int Search(int root, int step, int top)
    {
        var (rows, starts, depth) = (lower.Rows, lower.Starts, 0);
        visited[stack[0] = root] = step;
        cursor[0] = pivotStep[root] < 0 ? 0 : starts[pivotStep[root]];
        while (depth >= 0)
        {
            var row = stack[depth];
            var (k, end) = (cursor[depth], pivotStep[row] < 0 ? 0 : starts[pivotStep[row] + 1]);
            while (k < end && visited[rows[k]] == step) k++;
            if (k == end)
            {
                reach[--top] = row;
                depth--;
                continue;
            }
            var next = rows[k];
            cursor[depth++] = k + 1;
            visited[stack[depth] = next] = step;
            cursor[depth] = pivotStep[next] < 0 ? 0 : starts[pivotStep[next]];
        }
        return top;
    }

    /// <summary>Of the rows whose entry is large enough, the one that the ordering eliminates first; −1 if none is.</summary>
    private int ChoosePivot(ReadOnlySpan<int> touched)
    {
        double largest = 0, largestCandidate = 0;
        foreach (var row in touched) largest = Math.Max(largest, Math.Abs(work[row]) * rowWeight[row]);
        foreach (var row in touched)
            if (pivotStep[row] < 0) largestCandidate = Math.Max(largestCandidate, Math.Abs(work[row]) * rowWeight[row]);
        var best = -1;
        foreach (var row in touched)
        {
            var size = Math.Abs(work[row]);
            if (pivotStep[row] >= 0 || size <= DependentColumn * largest) continue;
            if (size * rowWeight[row] >= PivotThreshold * largestCandidate && (best < 0 || rank[row] < rank[best])) best = row;
        }
        return best;
    }

    private void Store(int step, int pivot, ReadOnlySpan<int> touched)
    {
        pivotRow[step] = pivot;
        pivots[step] = pivot < 0 ? 0 : work[pivot];
        IsSingular |= pivot < 0;
        foreach (var row in touched)
        {
            if (pivot >= 0 && row != pivot && work[row] != 0)
            {
                if (pivotStep[row] >= 0) upper.Add(row, work[row]);
                else lower.Add(row, work[row] / pivots[step]);
            }
            work[row] = 0;
        }
        if (pivot >= 0) pivotStep[pivot] = step;
        (lower.Starts[step + 1], upper.Starts[step + 1]) = (lower.Count, upper.Count);
    }

    /// <summary>The off-diagonal entries of a factor, by elimination step, under the matrix's own row numbers.</summary>
    private sealed class Triangle(int size, int capacity)
    {
        public readonly int[] Starts = new int[size + 1];
        public int[] Rows = new int[capacity + 1];
        public int Count;
        private double[] values = new double[capacity + 1];

        public void Add(int row, double value)
        {
            if (Count == Rows.Length)
            {
                Array.Resize(ref Rows, 2 * Count);
                Array.Resize(ref values, 2 * Count);
            }
            (Rows[Count], values[Count]) = (row, value);
            Count++;
        }

        public void Subtract(int step, double factor, double[] target)
        {
            if (factor == 0) return;
            var rows = Rows.AsSpan(Starts[step], Starts[step + 1] - Starts[step]);
            var column = values.AsSpan(Starts[step], rows.Length);
            for (var k = 0; k < rows.Length; k++) target[rows[k]] -= factor * column[k];
        }
    }
}
