using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// A linear program that grows by rows and proves its own bounds. Every variable has a finite range, so any multipliers y ≥ 0
/// give
/// max cᵀx ≤ yᵀb + max over the ranges of (c − Aᵀy)ᵀx: a simplex method that errs or gives up can only weaken the bound.
/// Variables are scaled to [−1, 1] and rows to length 1, however small the node. Not thread-safe.
/// </summary>
internal sealed class LinearProgram
{
    private readonly List<Variable> variables = [];
    private readonly SparseRows rows = new();
    private readonly DenseSimplex simplex;
    private double[] residual = [];
    private double constant, constantSize;
    private bool isInfeasible;

    public LinearProgram(CancellationToken token) => simplex = new DenseSimplex(rows, token);

    public int RowCount => rows.Count;

    /// <summary>The variable's value in the last solution.</summary>
    public double this[int variable]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var (column, centre, radius) = variables[variable];
            return column < 0 ? centre : centre + radius * simplex.Point[column];
        }
    }

    public void Clear()
    {
        variables.Clear();
        rows.Clear();
        simplex.Forget();
        isInfeasible = false;
    }

    /// <summary>All variables come before the first row. One whose range is a point costs nothing.</summary>
    public int AddVariable(Interval range)
    {
        isInfeasible |= range.IsEmpty;
        var radius = range.Width / 2 + 2e-16 * range.Size;
        variables.Add(new Variable(range.Width > 0 ? rows.AddColumn() : -1, range.Middle, radius));
        return variables.Count - 1;
    }

    /// <summary>Adds a term to the row being written. A variable may appear in a row only once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LinearProgram Term(double coefficient, int variable)
    {
        var (column, centre, radius) = variables[variable];
        (constant, constantSize) = (constant + coefficient * centre, constantSize + Math.Abs(coefficient * centre));
        if (column >= 0 && coefficient != 0) rows.AddEntry(column, coefficient * radius);
        return this;
    }

    /// <summary>Ends the row.</summary>
    /// <param name="limit">The most the terms may sum to.</param>
    /// <param name="size">The absolute size of the terms from which the limit was computed, if they may have cancelled.</param>
    public void AtMost(double limit, double size = 0) => EndRow(limit, size, isEquality: false);

    /// <summary>Ends the row as an equation.</summary>
    public void EqualTo(double value, double size) => EndRow(value, size, isEquality: true);

    /// <summary>Narrows a variable's range.</summary>
    public void Restrict(int variable, Interval range)
    {
        var (column, centre, radius) = variables[variable];
        var scaled = new Interval((range.Lower - centre) / radius, (range.Upper - centre) / radius).Widen(Rounding.Allowance);
        rows.SetRange(column, rows.Range(column).Intersect(scaled));
    }

    /// <summary>
    /// A proved upper bound on sign · variable, starting from the last basis; −∞ if the rows are proved infeasible.
    /// </summary>
    public double Maximize(int variable, int sign)
    {
        if (isInfeasible) return double.NegativeInfinity;
        var (column, centre, radius) = variables[variable];
        if (column < 0) return sign * centre;
        var isRay = !simplex.Maximize(column, sign);
        var bound = DualBound(column, isRay ? 0 : sign);
        if (isRay && bound < 0)
        {
            isInfeasible = true;
            return double.NegativeInfinity;
        }

        if (isRay || !(bound - sign * simplex.Point[column] < 1e-4)) simplex.Forget();
        return sign * centre + radius * (isRay || !(bound < 1) ? 1 : bound) + 4e-16 * (Math.Abs(centre) + radius);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndRow(double limit, double size, bool isEquality)
    {
        var (shifted, error) = (limit - constant, Rounding.Allowance * (size + Math.Abs(limit) + constantSize));
        (constant, constantSize) = (0, 0);
        if (rows.HasOpenRow) rows.EndRow(shifted, error, isEquality);
        else isInfeasible |= (isEquality ? -Math.Abs(shifted) : shifted) < -error;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DualBound(int column, int cost)
    {
        if (residual.Length < rows.Columns) residual = new double[rows.Columns];
        Array.Clear(residual);
        residual[column] = cost;
        var (bound, size) = (0.0, 1.0);
        foreach (var (row, multiplier) in simplex.Certificate)
        {
            if (row < 2 * rows.Columns || (multiplier <= 0 && !rows.IsEquality(row))) continue;
            bound += multiplier * rows.Limit(row) + Math.Abs(multiplier) * rows.Error(row);
            size += Math.Abs(multiplier) * (Math.Abs(rows.Limit(row)) + rows.SubtractFrom(residual, row, multiplier));
        }

        for (var j = 0; j < rows.Columns; j++)
            bound += residual[j] * (residual[j] > 0 ? rows.Range(j).Upper : rows.Range(j).Lower);
        return bound + Rounding.OfSum(rows.Columns) * size;
    }

    private readonly record struct Variable(int Column, double Centre, double Radius);
}
