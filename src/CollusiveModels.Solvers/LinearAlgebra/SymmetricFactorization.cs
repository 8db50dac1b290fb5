namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>
/// Multifrontal LDLᵀ of a sparse symmetric indefinite matrix (Duff and Reid), with its inertia. The pattern is analysed once.
/// A pivot that is unstable in its front is delayed to the parent front. Storage grows as needed and is then reused.
/// </summary>
internal sealed unsafe class SymmetricFactorization
{
    /// <summary>How far a front's delayed pivots may outnumber its other rows before the matrix counts as singular.</summary>
    private const int SurplusDelays = 500;

    private readonly int _order;
    private readonly AssemblyTree _tree;
    private readonly Equilibration _equilibration;

    // What elimination left of each front: its rows from _rowStarts on, of which the first are pivots and the next delayed.
    private readonly int[] _rowStarts, _pivots, _delayed;
    private readonly double[] _inverse, _solution;
    private int[] _rows = [], _places = [];
    private double[] _factor = [], _stack = [], _front = [], _panel = [], _packed = [];
    private long _factorLength, _stackLength;

    public SymmetricFactorization(AssemblyTree tree)
    {
        var order = _order = tree.Original.Length;
        _tree = tree;
        _equilibration = new Equilibration(order, tree.Rows, tree.Columns);
        (_rowStarts, _pivots, _delayed) = (new int[_tree.FrontCount + 1], new int[_tree.FrontCount], new int[_tree.FrontCount]);
        (_inverse, _solution) = (new double[2 * order], new double[order]);

        long planned = 0;
        for (var f = 0; f < _tree.FrontCount; f++) planned += Trapezoid(OwnCount(f) + BorderCount(f), OwnCount(f));
        Reserve(ref _factor, planned);
        Reserve(ref _rows, order + _tree.Border.Length);
    }

    /// <summary>The least size of a pivot against its column, in (0, 0.5]. Larger is more accurate and delays more pivots.</summary>
    public double PivotThreshold { get; set; } = 1e-8;

    /// <summary>Factorises the matrix with these finite values. <see cref="Solve"/> needs an inertia without zeros.</summary>
    public Inertia Factorize(ReadOnlySpan<double> values)
    {
        _equilibration.Apply(values);
        (_factorLength, _stackLength) = (0, 0);
        var elimination = new FrontElimination { Threshold = PivotThreshold };
        var eliminated = 0;
        for (var f = 0; f < _tree.FrontCount; f++)
        {
            int delayed = 0, planned = OwnCount(f) + BorderCount(f);
            foreach (var child in _tree.Children[f]) delayed += _delayed[child];

            // Delayed pivots form a block that is nearly zero. One much larger than the rest of its front makes the matrix
            // nearly singular, and a dense front of that size could take hours to say so.
            if (delayed > 2 * planned + SurplusDelays) break;

            int size = delayed + planned, candidates = delayed + OwnCount(f);
            ReserveFront(f, size, candidates);
            fixed (double* front = _front, panel = _panel, packed = _packed, inverse = _inverse)
            fixed (int* rows = &_rows[_rowStarts[f]])
            {
                Assemble(f, front, rows, size, delayed);
                elimination.Matrix = front;
                elimination.Rows = rows;
                elimination.Panel = panel;
                elimination.Packed = packed;
                elimination.Inverse = inverse + 2 * eliminated;
                var pivots = _pivots[f] = elimination.Eliminate(size, candidates);
                _delayed[f] = candidates - pivots;
                eliminated += pivots;
                Store(front, size, pivots);
            }
        }
        var zero = elimination.Zero + _order - eliminated;
        return new Inertia(_order - elimination.Negative - zero, elimination.Negative, zero);
    }

    /// <summary>Overwrites b with the solution of A x = b.</summary>
    public void Solve(Span<double> b)
    {
        var (original, scale, solution) = (_tree.Original, _equilibration.Scale, _solution);
        for (var k = 0; k < solution.Length; k++) solution[k] = b[original[k]] * scale[original[k]];
        fixed (double* x = solution, factor = _factor, inverse = _inverse, local = _panel)
        fixed (int* rows = _rows)
        {
            SolveForward(x, factor, inverse, rows, local);
            SolveBackward(x, factor + _factorLength, rows, local);
        }
        for (var k = 0; k < solution.Length; k++) b[original[k]] = solution[k] * scale[original[k]];
    }

    private static long Trapezoid(long size, long columns) => columns * size - columns * (columns + 1) / 2;

    private static void Reserve(ref double[] array, long length)
    {
        if (length > array.Length) Array.Resize(ref array, Grown(length));
    }

    private static void Reserve(ref int[] array, long length)
    {
        if (length > array.Length) Array.Resize(ref array, Grown(length));
    }

    private static int Grown(long length) => length <= Array.MaxLength
        ? (int)Math.Min(Array.MaxLength, length + length / 3)
        : throw new ModelException("The model's Newton matrix fills in to more than two billion entries. "
            + "Give long sums that appear inside nonlinear terms a variable of their own, so that the Hessian stays sparse.");

    private int OwnCount(int f) => _tree.PivotStarts[f + 1] - _tree.PivotStarts[f];

    private int BorderCount(int f) => _tree.BorderStarts[f + 1] - _tree.BorderStarts[f];

    private void ReserveFront(int f, int size, int candidates)
    {
        _rowStarts[f + 1] = _rowStarts[f] + size;
        Reserve(ref _rows, _rowStarts[f + 1]);
        Reserve(ref _factor, _factorLength + Trapezoid(size, candidates));
        Reserve(ref _stack, _stackLength + Trapezoid(size + 1, size));
        if (size <= _places.Length) return;
        _places = new int[size + size / 8];
        _front = new double[Grown((long)size * size)];
        _panel = new double[_places.Length * (Math.Min(_places.Length, FrontElimination.PanelWidth) + 1)];
        if (_places.Length > DenseKernels.VectorLength) Reserve(ref _packed, DenseKernels.PackedLength(FrontElimination.PanelWidth));
    }

    /// <summary>Sums the matrix entries and the children's Schur complements into a front, with the delayed rows first.</summary>
    private void Assemble(int f, double* front, int* rows, int size, int delayed)
    {
        var tree = _tree;
        if (size < DenseKernels.VectorLength) new Span<double>(front, size * size).Clear();
        else for (var j = 0; j < size; j++) new Span<double>(front + (nint)j * size + j, size - j).Clear();
        var count = delayed;
        for (var k = tree.PivotStarts[f]; k < tree.PivotStarts[f + 1]; k++) rows[count++] = k;
        for (var k = tree.BorderStarts[f]; k < tree.BorderStarts[f + 1]; k++) rows[count++] = tree.Border[k];

        var (values, entryRows, entryColumns) = (_equilibration.Scaled, tree.EntryRows, tree.EntryColumns);
        var planned = front + (nint)delayed * size + delayed;
        foreach (var e in tree.Entries[f]) planned[(nint)entryColumns[e] * size + entryRows[e]] += values[e];

        var children = tree.Children[f];
        var firstDelayed = delayed;
        fixed (double* stack = _stack)
        fixed (int* places = _places)
        {
            for (var c = children.Length - 1; c >= 0; c--)
            {
                var child = children[c];
                firstDelayed -= _delayed[child];
                for (count = 0; count < _delayed[child]; count++)
                    rows[places[count] = firstDelayed + count] = _rows[_rowStarts[child] + _pivots[child] + count];
                for (var k = tree.BorderStarts[child]; k < tree.BorderStarts[child + 1]; k++)
                    places[count++] = delayed + tree.PlaceInParent[k];

                _stackLength -= Trapezoid(count + 1, count);
                var source = stack + _stackLength;
                for (nint j = 0; j < count; j++)
                {
                    var column = front + (nint)places[j] * size;
                    for (var i = j; i < count; i++) column[places[i]] += *source++;
                }
            }
        }
    }

    /// <summary>Appends the front's columns of L to the factor, and pushes its Schur complement on the stack.</summary>
    private void Store(double* front, int size, int pivots)
    {
        fixed (double* factor = _factor, stack = _stack)
        {
            double* l = factor + _factorLength, schur = stack + _stackLength;
            for (var j = 0; j < pivots; j++) l = Append(l, front + (nint)j * size + j + 1, size - j - 1);
            for (var j = pivots; j < size; j++) schur = Append(schur, front + (nint)j * size + j, size - j);
            (_factorLength, _stackLength) = (l - factor, schur - stack);
        }

        static double* Append(double* target, double* source, int length)
        {
            if (length >= DenseKernels.VectorLength) new Span<double>(source, length).CopyTo(new Span<double>(target, length));
            else for (var i = 0; i < length; i++) target[i] = source[i];
            return target + length;
        }
    }

    /// <summary>x ← D⁻¹ L⁻¹ x.</summary>
    private void SolveForward(double* x, double* l, double* inverse, int* allRows, double* local)
    {
        for (var f = 0; f < _pivots.Length; f++)
        {
            int size = _rowStarts[f + 1] - _rowStarts[f], pivots = _pivots[f];
            var rows = allRows + _rowStarts[f];
            for (var i = 0; i < size; i++) local[i] = x[rows[i]];
            for (var j = 0; j < pivots; l += size - ++j) DenseKernels.Subtract(local + j + 1, local[j], l, size - j - 1);
            for (var i = pivots; i < size; i++) x[rows[i]] = local[i];
            var carried = 0.0;
            for (var j = 0; j < pivots; j++, inverse += 2)
            {
                x[rows[j]] = carried + inverse[0] * local[j] + (inverse[1] == 0 ? 0 : inverse[1] * local[j + 1]);
                carried = inverse[1] * local[j];
            }
        }
    }

    /// <summary>x ← L⁻ᵀ x, from the end of the factor.</summary>
    private void SolveBackward(double* x, double* l, int* allRows, double* local)
    {
        for (var f = _pivots.Length - 1; f >= 0; f--)
        {
            var size = _rowStarts[f + 1] - _rowStarts[f];
            var rows = allRows + _rowStarts[f];
            for (var i = 0; i < size; i++) local[i] = x[rows[i]];
            for (var j = _pivots[f] - 1; j >= 0; j--)
            {
                l -= size - j - 1;
                x[rows[j]] = local[j] -= DenseKernels.Dot(l, local + j + 1, size - j - 1);
            }
        }
    }
}
