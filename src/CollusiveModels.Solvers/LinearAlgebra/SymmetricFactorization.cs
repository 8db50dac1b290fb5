namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>
/// Multifrontal LDLᵀ of a sparse symmetric indefinite matrix (Duff and Reid), with its inertia. The pattern is analysed once.
/// A pivot that is unstable in its front is delayed to the parent front. Storage grows as needed and is then reused.
/// </summary>
internal sealed unsafe class SymmetricFactorization
{
    /// <summary>How far a front's delayed pivots may outnumber its other rows before the matrix counts as singular.</summary>
    private const int SurplusDelays = 500;

    private readonly int order;
    private readonly AssemblyTree tree;
    private readonly Equilibration equilibration;

    // What elimination left of each front: its rows from rowStarts on, of which the first are pivots and the next delayed.
    private readonly int[] rowStarts, pivots, delayed;
    private readonly double[] inverse, solution;
    private int[] rows = [], places = [];
    private double[] factor = [], stack = [], front = [], panel = [], packed = [];
    private long factorLength, stackLength;

    public SymmetricFactorization(AssemblyTree tree)
    {
        (this.tree, order) = (tree, tree.Original.Length);
        equilibration = new Equilibration(order, tree.Rows, tree.Columns);
        (rowStarts, pivots, delayed) = (new int[tree.FrontCount + 1], new int[tree.FrontCount], new int[tree.FrontCount]);
        (inverse, solution) = (new double[2 * order], new double[order]);

        long planned = 0;
        for (var f = 0; f < tree.FrontCount; f++) planned += Trapezoid(OwnCount(f) + BorderCount(f), OwnCount(f));
        Reserve(ref factor, planned);
        Reserve(ref rows, order + tree.Border.Length);
    }

    /// <summary>
    /// The least size of a pivot against its column, in (0, 0.5]. Larger is more accurate and delays more pivots.
    /// </summary>
    public double PivotThreshold { get; set; } = 1e-8;

    /// <summary>Factorises the matrix with these finite values. <see cref="Solve"/> needs an inertia without zeros.</summary>
    public Inertia Factorize(ReadOnlySpan<double> values)
    {
        equilibration.Apply(values);
        (factorLength, stackLength) = (0, 0);
        var elimination = new FrontElimination { Threshold = PivotThreshold };
        var eliminated = 0;
        for (var f = 0; f < tree.FrontCount; f++)
        {
            int delayed = 0, planned = OwnCount(f) + BorderCount(f);
            foreach (var child in tree.Children[f]) delayed += this.delayed[child];

            // Delayed pivots form a block that is nearly zero. One much larger than the rest of its front makes the matrix
            // nearly singular, and a dense front of that size could take hours to say so.
            if (delayed > 2 * planned + SurplusDelays) break;

            int size = delayed + planned, candidates = delayed + OwnCount(f);
            ReserveFront(f, size, candidates);
            fixed (double* front = this.front, panel = this.panel, packed = this.packed, inverse = this.inverse)
            fixed (int* rows = &this.rows[rowStarts[f]])
            {
                Assemble(f, front, rows, size, delayed);
                elimination.Matrix = front;
                elimination.Rows = rows;
                elimination.Panel = panel;
                elimination.Packed = packed;
                elimination.Inverse = inverse + 2 * eliminated;
                var pivots = this.pivots[f] = elimination.Eliminate(size, candidates);
                this.delayed[f] = candidates - pivots;
                eliminated += pivots;
                Store(front, size, pivots);
            }
        }
        var zero = elimination.Zero + order - eliminated;
        return new Inertia(order - elimination.Negative - zero, elimination.Negative, zero);
    }

    /// <summary>Overwrites b with the solution of A x = b.</summary>
    public void Solve(Span<double> b)
    {
        var (original, scale, solution) = (tree.Original, equilibration.Scale, this.solution);
        for (var k = 0; k < solution.Length; k++) solution[k] = b[original[k]] * scale[original[k]];
        fixed (double* x = solution, factor = this.factor, inverse = this.inverse, local = panel)
        fixed (int* rows = this.rows)
        {
            SolveForward(x, factor, inverse, rows, local);
            SolveBackward(x, factor + factorLength, rows, local);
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

    private int OwnCount(int f) => tree.PivotStarts[f + 1] - tree.PivotStarts[f];

    private int BorderCount(int f) => tree.BorderStarts[f + 1] - tree.BorderStarts[f];

    private void ReserveFront(int f, int size, int candidates)
    {
        rowStarts[f + 1] = rowStarts[f] + size;
        Reserve(ref rows, rowStarts[f + 1]);
        Reserve(ref factor, factorLength + Trapezoid(size, candidates));
        Reserve(ref stack, stackLength + Trapezoid(size + 1, size));
        if (size <= places.Length) return;
        places = new int[size + size / 8];
        front = new double[Grown((long)size * size)];
        panel = new double[places.Length * (Math.Min(places.Length, FrontElimination.PanelWidth) + 1)];
        if (places.Length > DenseKernels.VectorLength)
            Reserve(ref packed, DenseKernels.PackedLength(FrontElimination.PanelWidth));
    }

    /// <summary>Sums the matrix entries and the children's Schur complements into a front, with the delayed rows first.</summary>
    private void Assemble(int f, double* front, int* rows, int size, int delayed)
    {
        if (size < DenseKernels.VectorLength) new Span<double>(front, size * size).Clear();
        else for (var j = 0; j < size; j++) new Span<double>(front + (nint)j * size + j, size - j).Clear();
        var count = delayed;
        for (var k = tree.PivotStarts[f]; k < tree.PivotStarts[f + 1]; k++) rows[count++] = k;
        for (var k = tree.BorderStarts[f]; k < tree.BorderStarts[f + 1]; k++) rows[count++] = tree.Border[k];

        var (values, entryRows, entryColumns) = (equilibration.Scaled, tree.EntryRows, tree.EntryColumns);
        var planned = front + (nint)delayed * size + delayed;
        foreach (var e in tree.Entries[f]) planned[(nint)entryColumns[e] * size + entryRows[e]] += values[e];

        var children = tree.Children[f];
        var firstDelayed = delayed;
        fixed (double* stack = this.stack)
        fixed (int* places = this.places)
        {
            for (var c = children.Length - 1; c >= 0; c--)
            {
                var child = children[c];
                firstDelayed -= this.delayed[child];
                for (count = 0; count < this.delayed[child]; count++)
                    rows[places[count] = firstDelayed + count] = this.rows[rowStarts[child] + pivots[child] + count];
                for (var k = tree.BorderStarts[child]; k < tree.BorderStarts[child + 1]; k++)
                    places[count++] = delayed + tree.PlaceInParent[k];

                stackLength -= Trapezoid(count + 1, count);
                var source = stack + stackLength;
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
        fixed (double* factor = this.factor, stack = this.stack)
        {
            double* l = factor + factorLength, schur = stack + stackLength;
            for (var j = 0; j < pivots; j++) l = Append(l, front + (nint)j * size + j + 1, size - j - 1);
            for (var j = pivots; j < size; j++) schur = Append(schur, front + (nint)j * size + j, size - j);
            (factorLength, stackLength) = (l - factor, schur - stack);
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
        for (var f = 0; f < this.pivots.Length; f++)
        {
            int size = rowStarts[f + 1] - rowStarts[f], pivots = this.pivots[f];
            var rows = allRows + rowStarts[f];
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
        for (var f = pivots.Length - 1; f >= 0; f--)
        {
            var size = rowStarts[f + 1] - rowStarts[f];
            var rows = allRows + rowStarts[f];
            for (var i = 0; i < size; i++) local[i] = x[rows[i]];
            for (var j = pivots[f] - 1; j >= 0; j--)
            {
                l -= size - j - 1;
                x[rows[j]] = local[j] -= DenseKernels.Dot(l, local + j + 1, size - j - 1);
            }
        }
    }
}
