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

    private readonly int _variables, _order, _hessianCount;
    private readonly int[] _rows, _columns;

    // The diagonal, then W, then J. W's own diagonal entries are moved into the first part.
    private readonly double[] _values;
    private readonly double[] _diagonal, _shiftWeights, _residual, _candidate;
    private readonly SymmetricFactorization _factorization;

    public KktMatrix(StandardForm form, AnalysisCache analyses)
    {
        (_variables, _order, _hessianCount) = (form.VariableCount, form.VariableCount + form.RowCount, form.HessianRows.Length);
        var jacobianStart = _order + _hessianCount;
        var count = jacobianStart + form.JacobianColumns.Length;
        (_rows, _columns, _values) = (new int[count], new int[count], new double[count]);
        for (var k = 0; k < _order; k++) _rows[k] = _columns[k] = k;
        form.HessianRows.CopyTo(_rows, _order);
        form.HessianColumns.CopyTo(_columns, _order);
        form.JacobianColumns.CopyTo(_columns, jacobianStart);
        for (var i = 0; i < form.RowCount; i++)
            for (var e = form.JacobianRowStarts[i]; e < form.JacobianRowStarts[i + 1]; e++) _rows[jacobianStart + e] = _variables + i;
        (_diagonal, _residual, _candidate) = (new double[_variables], new double[_order], new double[_order]);
        _shiftWeights = new double[_variables];
        _factorization = new SymmetricFactorization(analyses.Analyse(_order, _rows, _columns));
    }

    /// <summary>Takes W, Σ and J from a point. Undefined second derivatives, as of x^1.5 at 0, count as zero.</summary>
    /// <param name="point">The point.</param>
    /// <param name="sparesLargeVariables">Whether δ_w counts for less on large variables, which it would otherwise pin down.</param>
    public void Load(Iterate point, bool sparesLargeVariables)
    {
        var hessian = _values.AsSpan(_order, _hessianCount);
        point.Form.Hessian(point.X, 1, point.Y, hessian);
        Array.Clear(_diagonal);
        for (var e = 0; e < hessian.Length; e++)
        {
            if (!double.IsFinite(hessian[e])) hessian[e] = 0;
            if (_rows[_order + e] != _columns[_order + e]) continue;
            _diagonal[_rows[_order + e]] += hessian[e];
            hessian[e] = 0;
        }
        for (var j = 0; j < _variables; j++) _shiftWeights[j] = sparesLargeVariables ? 1 / Math.Max(1, Math.Abs(point.X[j]) / UsualSize) : 1;
        for (var k = 0; k < point.Z.Length; k++) _diagonal[point.Bounds.Variable[k]] += point.Z[k] / point.Distance[k];
        point.Jacobian.CopyTo(_values, _order + _hessianCount);
    }

    /// <summary>Takes J alone, for the least-squares problem (36).</summary>
    public void LoadJacobian(Iterate point)
    {
        Array.Clear(_diagonal);
        for (var j = 0; j < _variables; j++) _shiftWeights[j] = 1;
        Array.Clear(_values, _order, _hessianCount);
        point.Jacobian.CopyTo(_values, _order + _hessianCount);
    }

    public Inertia Factorize(double primalShift, double dualShift)
    {
        for (var j = 0; j < _variables; j++) _values[j] = _diagonal[j] + primalShift * _shiftWeights[j];
        for (var i = _variables; i < _order; i++) _values[i] = -dualShift;
        return _factorization.Factorize(_values);
    }

    /// <summary>Solves and refines, with stricter pivots if need be. Returns false if the matrix acts as singular.</summary>
    public bool Solve(double[] rightSide, double[] solution)
    {
        var residual = SolveAndRefine(rightSide, solution);
        while (!(residual <= ExpectedResidual) && _factorization.PivotThreshold < MaxPivotThreshold)
        {
            _factorization.PivotThreshold = Math.Min(MaxPivotThreshold, 100 * _factorization.PivotThreshold);
            var inertia = _factorization.Factorize(_values);
            if (inertia.Positive != _variables || inertia.Zero > 0) return false;
            residual = SolveAndRefine(rightSide, solution);
        }
        return residual <= UsableResidual;
    }

    /// <summary>Solves with the factors as they are, and returns the relative residual.</summary>
    public double SolveAndRefine(double[] rightSide, double[] solution)
    {
        rightSide.CopyTo(solution, 0);
        _factorization.Solve(solution);
        var size = Vectors.MaxNorm(rightSide);
        var residual = RelativeResidual(rightSide, size, solution);
        for (var round = 0; round < MaxRefinements && residual > SmallResidual; round++)
        {
            _factorization.Solve(_residual);
            Vectors.Add(solution, 1, _residual, _candidate);
            var (before, after) = (residual, RelativeResidual(rightSide, size, _candidate));
            if (!(after < before)) break;
            _candidate.CopyTo(solution, 0);
            residual = after;
            if (after > 0.5 * before && after <= ExpectedResidual) break;
        }
        return residual;
    }

    private double RelativeResidual(double[] rightSide, double size, double[] solution)
    {
        var (values, rows, columns, residual) = (_values, _rows, _columns, _residual);
        for (var k = 0; k < residual.Length; k++) residual[k] = rightSide[k] - values[k] * solution[k];
        for (var e = _order; e < values.Length; e++)
        {
            residual[rows[e]] -= values[e] * solution[columns[e]];
            residual[columns[e]] -= values[e] * solution[rows[e]];
        }
        if (!Vectors.AreFinite(residual)) return double.NaN;

        // A huge solution is a sign of singularity, and must not excuse a large residual.
        return size == 0 ? 0 : Vectors.MaxNorm(residual) / (size + Math.Min(Vectors.MaxNorm(solution), 1e6 * size));
    }
}
