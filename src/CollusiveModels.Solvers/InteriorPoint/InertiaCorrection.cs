using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Algorithm IC of section 3.1: shifts the two diagonal blocks until the matrix has one negative eigenvalue for each row and
/// no zero, which makes the step a descent direction on the rows' null space.
/// </summary>
internal sealed class InertiaCorrection(int rows)
{
    private const double FirstShift = 1e-4, LeastShift = 1e-20, GreatestShift = 1e30;
    private const double FirstGrowth = 100, Growth = 8, Decay = 1.0 / 3;
    private const double DualShiftFactor = 1e-8, DualShiftExponent = 0.25, GreatestDualShift = 1e-4;

    /// <summary>Rows that are dependent in this many iterations from the start are taken to be dependent everywhere.</summary>
    private const int DependenceTrials = 3;

    private const int PersistentIterations = 15;

    private double lastShift, mu;
    private int iterations, dependentIterations, shiftedInARow;

    /// <summary>δ_w.</summary>
    public double PrimalShift { get; private set; }

    /// <summary>δ_c.</summary>
    public double DualShift { get; private set; }

    /// <summary>Whether δ_w has been needed for so long that it, and not the problem, sets the pace.</summary>
    public bool IsPersistent { get; private set; }

    /// <summary>Begins an iteration with the least shifts that may do.</summary>
    public void Begin(double mu)
    {
        if (PrimalShift > 0) lastShift = PrimalShift;
        shiftedInARow = PrimalShift > 0 ? shiftedInARow + 1 : 0;
        IsPersistent |= shiftedInARow >= PersistentIterations;
        if (iterations++ <= DependenceTrials && DualShift > 0) dependentIterations++;
        (this.mu, PrimalShift, DualShift) = (mu, 0, 0);
        if (dependentIterations >= DependenceTrials) ShiftRows();
    }

    public bool IsRight(Inertia inertia) => inertia.Negative == rows && inertia.Zero == 0;

    /// <summary>Raises a shift after a matrix was refused. Returns false when no shift is left to try.</summary>
    public bool Raise(Inertia inertia)
    {
        // Without a surplus of negative eigenvalues the fault is singularity, for which dependent rows are the first suspect.
        // If δ_w cannot be the cure or has failed as one, δ_c is too small to survive rounding or the pivot test.
        var needsMoreDualShift = inertia.Zero == 0 ? inertia.Negative < rows : PrimalShift >= FirstShift;
        if (inertia.Negative <= rows && DualShift == 0 && rows > 0) ShiftRows();
        else if (needsMoreDualShift && DualShift is > 0 and < GreatestDualShift) DualShift *= FirstGrowth;
        else if (PrimalShift == 0) PrimalShift = lastShift == 0 ? FirstShift : Math.Max(LeastShift, Decay * lastShift);
        else PrimalShift *= lastShift == 0 || PrimalShift > 1e5 * lastShift ? FirstGrowth : Growth;
        if (PrimalShift <= GreatestShift) return true;
        PrimalShift = lastShift = 0;
        return false;
    }

    private void ShiftRows() => DualShift = DualShiftFactor * Math.Pow(mu, DualShiftExponent);
}
