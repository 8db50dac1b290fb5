namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>
/// The partial LDLᵀ of one dense front, with 1×1 and 2×2 threshold pivots. Columns are brought up to date only when they are
/// tried, and the rest of the front once for each panel of pivots, as one matrix product.
/// </summary>
internal unsafe ref struct FrontElimination
{
    /// <summary>Pivots eliminated between two updates of the rest of the front.</summary>
    public const int PanelWidth = 48;

    /// <summary>A pivot this large against its column is taken without looking for a better one.</summary>
    private const double Comfortable = 0.1;

    /// <summary>In the equilibrated matrix, a column below this is zero.</summary>
    private const double Negligible = 1e-20;

    /// <summary>The lower triangle, column-major. On return: L, then the Schur complement.</summary>
    public double* Matrix;

    /// <summary>The name of each row, permuted along with it.</summary>
    public int* Rows;

    /// <summary>Scratch for the columns of L·D in the open panel, and one more.</summary>
    public double* Panel;

    public double* Packed;

    /// <summary>Receives D⁻¹: for each pivot its diagonal entry, and the entry that couples it to the next pivot.</summary>
    public double* Inverse;

    public double Threshold;

    /// <summary>Running counts over all fronts.</summary>
    public int Negative, Zero;

    private int size, candidates, done, panelStart;

    /// <summary>Eliminates as many of the first <paramref name="candidates"/> rows as is stable, and returns how many.</summary>
    public int Eliminate(int size, int candidates)
    {
        (this.size, this.candidates, done, panelStart) = (size, candidates, 0, 0);
        for (int next = 0, failures = 0; failures < candidates - done; next++)
        {
            if (next < done || next >= candidates) next = done;
            failures = TryPivot(next) ? 0 : failures + 1;
            if (done - panelStart >= PanelWidth - 1) ClosePanel();
        }
        ClosePanel();
        return done;
    }

    private bool TryPivot(int candidate)
    {
        var column = Panel + (nint)(done - panelStart) * size;
        LoadColumn(candidate, column);
        double diagonal = Math.Abs(column[candidate]), largest = Largest(column, candidate, candidate);
        if (diagonal <= Negligible && largest <= Negligible)
        {
            Zero++;
            return PivotOnOne(candidate, column, 0);
        }
        if (diagonal < Comfortable * largest)
        {
            var partner = FindPartner(column, candidate, diagonal / Comfortable);
            if (partner >= 0 && TryWithPartner(candidate, partner, column)) return true;
        }
        return diagonal >= Threshold * largest && PivotOnOne(candidate, column, 1 / column[candidate]);
    }

    /// <summary>The other candidate with the largest entry in this column, if that is above <paramref name="least"/>.</summary>
    private readonly int FindPartner(double* column, int candidate, double least)
    {
        var partner = -1;
        for (var i = done; i < candidates; i++)
            if (i != candidate && Math.Abs(column[i]) > least) (partner, least) = (i, Math.Abs(column[i]));
        return partner;
    }

    private bool TryWithPartner(int candidate, int partner, double* column)
    {
        var other = column + size;
        LoadColumn(partner, other);
        double a = column[candidate], b = column[partner], c = other[partner], determinant = a * c - b * b;
        double beyond = Largest(column, candidate, partner), otherBeyond = Largest(other, candidate, partner);
        var otherLargest = Math.Max(otherBeyond, Math.Abs(b));

        // Duff and Reid's test bounds the two columns of L by 1/threshold; the determinant must not come from cancellation.
        var growth = Math.Max(Math.Abs(c) * beyond + Math.Abs(b) * otherBeyond, Math.Abs(b) * beyond + Math.Abs(a) * otherBeyond);
        var pairIsStable = Math.Abs(determinant) > 0.5 * b * b && Threshold * growth <= Math.Abs(determinant);
        if (Math.Abs(c) >= (pairIsStable ? Comfortable : Threshold) * otherLargest)
        {
            for (var i = done; i < size; i++) column[i] = other[i];
            return PivotOnOne(partner, column, 1 / c);
        }
        if (pairIsStable) PivotOnTwo(candidate, partner, column, determinant);
        return pairIsStable;
    }

    private bool PivotOnOne(int candidate, double* column, double inverse)
    {
        var k = done;
        Swap(k, candidate, k - panelStart + 1);
        var l = Matrix + (nint)k * size;
        for (var i = k + 1; i < size; i++) l[i] = column[i] * inverse;
        if (inverse < 0) Negative++;
        Inverse[2 * k] = inverse;
        Inverse[2 * k + 1] = 0;
        done++;
        return true;
    }

    private void PivotOnTwo(int candidate, int partner, double* column, double determinant)
    {
        var k = done;
        var other = column + size;
        double p = other[partner] / determinant, q = -column[partner] / determinant, r = column[candidate] / determinant;
        Swap(k, candidate, k - panelStart + 2);
        Swap(k + 1, partner == k ? candidate : partner, k - panelStart + 2);
        double* first = Matrix + (nint)k * size, second = first + size;
        first[k + 1] = 0;
        for (var i = k + 2; i < size; i++)
        {
            first[i] = p * column[i] + q * other[i];
            second[i] = q * column[i] + r * other[i];
        }
        Negative += determinant < 0 ? 1 : p < 0 ? 2 : 0;
        Inverse[2 * k] = p;
        Inverse[2 * k + 1] = q;
        Inverse[2 * k + 2] = r;
        Inverse[2 * k + 3] = 0;
        done += 2;
    }

    /// <summary>Column j of the current Schur complement, with the open panel's updates applied.</summary>
    private readonly void LoadColumn(int j, double* target)
    {
        nint size = this.size, done = this.done;
        var matrix = Matrix;
        for (var i = done; i < j; i++) target[i] = matrix[i * size + j];
        for (nint i = j; i < size; i++) target[i] = matrix[j * size + i];
        var factor = Panel + j;
        for (nint p = panelStart; p < done; p++, factor += size)
            if (*factor != 0) DenseKernels.Subtract(target + done, *factor, matrix + p * size + done, (int)(size - done));
    }

    private readonly double Largest(double* column, int skipped, int alsoSkipped)
    {
        double first = column[skipped], second = column[alsoSkipped], largest = 0;
        column[skipped] = column[alsoSkipped] = 0;
        for (nint i = done; i < size; i++) largest = double.MaxNative(largest, Math.Abs(column[i]));
        column[skipped] = first;
        column[alsoSkipped] = second;
        return largest;
    }

    /// <summary>Exchanges rows and columns i ≤ j. Column i is about to become part of L, so it is only read.</summary>
    private readonly void Swap(int i, int j, int panelColumns)
    {
        if (i == j) return;
        nint size = this.size;
        double* from = Matrix + i * size, to = Matrix + j * size;
        (Rows[i], Rows[j]) = (Rows[j], Rows[i]);
        for (var l = Matrix; l < from; l += size) (l[i], l[j]) = (l[j], l[i]);
        for (var w = Panel; w < Panel + panelColumns * size; w += size) (w[i], w[j]) = (w[j], w[i]);
        to[j] = from[i];
        for (var k = i + 1; k < j; k++) Matrix[k * size + j] = from[k];
        for (var k = j + 1; k < size; k++) to[k] = from[k];
    }

    private void ClosePanel()
    {
        nint size = this.size;
        int rest = this.size - done, depth = done - panelStart;
        double* schur = Matrix + done * size + done, l = Matrix + panelStart * size + done, w = Panel + done;
        panelStart = done;
        if (rest >= DenseKernels.VectorLength && depth > 1)
        {
            DenseKernels.SubtractProduct(schur, l, w, rest, depth, size, Packed);
            return;
        }
        for (var p = 0; p < depth; p++, l += size, w += size)
        {
            for (var j = 0; j < rest; j++)
                if (w[j] != 0) DenseKernels.Subtract(schur + j * size + j, w[j], l + j, rest - j);
        }
    }
}
