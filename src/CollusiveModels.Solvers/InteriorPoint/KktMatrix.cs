using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// The matrix [W + Σ + δ_w I, Jᵀ; J, −δ_c I] of (13), with its factorisation and iterative refinement (section 3.10).
/// </summary>
internal sealed class KktMatrix
{
    private const int MaxRefinements = 10;
    private const double MaxPivotThreshold = 1e-2;
    private const double UsualSize = 100;

    /// <summary>Relative residuals: refinement stops at the first, and a solution above the second is useless.</summary>
    private const double SmallResidual = 1e-12, UsableResidual = 1e-5;

    /// <summary>A relative residual that refinement should reach; if it does not, the pivots were too small.</summary>
    private const double ExpectedResidual = 1e-9;

    private readonly int variables, order, hessianCount;
    private readonly int[] rows, columns;

    // The diagonal, then W, then J. W's own diagonal entries are moved into the first part.
    private readonly double[] values;
    private readonly double[] diagonal, shiftWeights, residual, candidate;
    private readonly SymmetricFactorization factorization;

    public KktMatrix(StandardForm form, AnalysisCache analyses)
    {
        (variables, order, hessianCount) = (form.VariableCount, form.VariableCount + form.RowCount, form.HessianRows.Length);
        var jacobianStart = order + hessianCount;
        var count = jacobianStart + form.JacobianColumns.Length;
        (rows, columns, values) = (new int[count], new int[count], new double[count]);
        for (var k = 0; k < order; k++) rows[k] = columns[k] = k;
        form.HessianRows.CopyTo(rows, order);
        form.HessianColumns.CopyTo(columns, order);
        form.JacobianColumns.CopyTo(columns, jacobianStart);
        for (var i = 0; i < form.RowCount; i++)
        {
            for (var e = form.JacobianRowStarts[i]; e < form.JacobianRowStarts[i + 1]; e++)
                rows[jacobianStart + e] = variables + i;
        }

        (diagonal, residual, candidate) = (new double[variables], new double[order], new double[order]);
        shiftWeights = new double[variables];
        factorization = new SymmetricFactorization(analyses.Analyse(order, rows, columns));
    }

    /// <summary>Takes W, Σ and J from a point. Undefined second derivatives, as of x^1.5 at 0, count as zero.</summary>
    /// <param name="point">The point.</param>
    /// <param name="sparesLargeVariables">
    /// Whether δ_w counts for less on large variables, which it would otherwise pin down.
    /// </param>
    public void Load(Iterate point, bool sparesLargeVariables)
    {
        var hessian = values.AsSpan(order, hessianCount);
        point.Form.Hessian(point.X, 1, point.Y, hessian);
        Array.Clear(diagonal);
        for (var e = 0; e < hessian.Length; e++)
        {
            if (!double.IsFinite(hessian[e])) hessian[e] = 0;
            if (rows[order + e] != columns[order + e]) continue;
            diagonal[rows[order + e]] += hessian[e];
            hessian[e] = 0;
        }
        for (var j = 0; j < variables; j++)
            shiftWeights[j] = sparesLargeVariables ? 1 / Math.Max(1, Math.Abs(point.X[j]) / UsualSize) : 1;
        for (var k = 0; k < point.Z.Length; k++) diagonal[point.Bounds.Variable[k]] += point.Z[k] / point.Distance[k];
        point.Jacobian.CopyTo(values, order + hessianCount);
    }

    /// <summary>Takes J alone, for the least-squares problem (36).</summary>
    public void LoadJacobian(Iterate point)
    {
        Array.Clear(diagonal);
        for (var j = 0; j < variables; j++) shiftWeights[j] = 1;
        Array.Clear(values, order, hessianCount);
        point.Jacobian.CopyTo(values, order + hessianCount);
    }

    public Inertia Factorize(double primalShift, double dualShift)
    {
        for (var j = 0; j < variables; j++) values[j] = diagonal[j] + primalShift * shiftWeights[j];
        for (var i = variables; i < order; i++) values[i] = -dualShift;
        return factorization.Factorize(values);
    }

    /// <summary>Solves and refines, with stricter pivots if need be. Returns false if the matrix acts as singular.</summary>
    public bool Solve(double[] rightSide, double[] solution)
    {
        var residual = SolveAndRefine(rightSide, solution);
        while (!(residual <= ExpectedResidual) && factorization.PivotThreshold < MaxPivotThreshold)
        {
            factorization.PivotThreshold = Math.Min(MaxPivotThreshold, 100 * factorization.PivotThreshold);
            var inertia = factorization.Factorize(values);
            if (inertia.Positive != variables || inertia.Zero > 0) return false;
            residual = SolveAndRefine(rightSide, solution);
        }
        return residual <= UsableResidual;
    }

    /// <summary>Solves with the factors as they are, and returns the relative residual.</summary>
    public double SolveAndRefine(double[] rightSide, double[] solution)
    {
        rightSide.CopyTo(solution, 0);
        factorization.Solve(solution);
        var size = Vectors.MaxNorm(rightSide);
        var residual = RelativeResidual(rightSide, size, solution);
        for (var round = 0; round < MaxRefinements && residual > SmallResidual; round++)
        {
            factorization.Solve(this.residual);
            Vectors.Add(solution, 1, this.residual, candidate);
            var (before, after) = (residual, RelativeResidual(rightSide, size, candidate));
            if (!(after < before)) break;
            candidate.CopyTo(solution, 0);
            residual = after;
            if (after > 0.5 * before && after <= ExpectedResidual) break;
        }
        return residual;
    }

    private double RelativeResidual(double[] rightSide, double size, double[] solution)
    {
        var (values, rows, columns, residual) = (this.values, this.rows, this.columns, this.residual);
        for (var k = 0; k < residual.Length; k++) residual[k] = rightSide[k] - values[k] * solution[k];
        for (var e = order; e < values.Length; e++)
        {
            residual[rows[e]] -= values[e] * solution[columns[e]];
            residual[columns[e]] -= values[e] * solution[rows[e]];
        }
        if (!Vectors.AreFinite(residual)) return double.NaN;

        // A huge solution is a sign of singularity, and must not excuse a large residual.
        return size == 0 ? 0 : Vectors.MaxNorm(residual) / (size + Math.Min(Vectors.MaxNorm(solution), 1e6 * size));
    }
}
