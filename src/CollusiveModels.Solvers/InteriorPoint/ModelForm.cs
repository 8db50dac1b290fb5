namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// A model in standard form (section 3.4), scaled (section 3.8). Fixed variables and rows that cannot bind are left out.
/// Its variables are the model's others, then a slack for each inequality.
/// </summary>
internal sealed class ModelForm : StandardForm
{
    /// <summary>A limit this large stands for infinity, as in AMPL and Ipopt.</summary>
    private const double Infinite = 1e19;

    private readonly Model model;
    private readonly Problem problem;

    // For each variable, row and derivative here, its index in the model's problem; −1 for a slack's entry.
    private readonly int[] variables, rows, jacobianEntries, hessianEntries;

    // For each row here: its slack or −1, the right side of an equation, and its scale.
    private readonly int[] slacks;
    private readonly double[] rightSides, rowScales;

    // Workspace in the model's own indices.
    private readonly double[] point, rowValues, gradient, jacobian, hessian;
    private bool isAtPoint;

    /// <param name="model">The model.</param>
    /// <param name="context">Its bounds.</param>
    /// <param name="reference">A point of the model, within its bounds, at which to choose the scales.</param>
    /// <param name="options">The scaling and relaxation to use.</param>
    public ModelForm(Model model, SolveContext context, double[] reference, InteriorPointOptions options)
    {
        (this.model, problem, point) = (model, model.SharedProblem, (double[])reference.Clone());
        (rowValues, gradient) = (new double[problem.ConstraintCount], new double[point.Length]);
        (jacobian, hessian) = (new double[problem.JacobianColumns.Length], new double[problem.HessianRows.Length]);
        problem.MoveTo(point);
        problem.Constraints(rowValues);

        var layout = new ModelLayout(model, context, rowValues);
        (variables, rows, slacks) = (layout.Variables, layout.Rows, layout.Slacks);
        (JacobianRowStarts, JacobianColumns) = (layout.JacobianRowStarts, layout.JacobianColumns);
        jacobianEntries = layout.JacobianEntries;
        (HessianRows, HessianColumns, hessianEntries) = (layout.HessianRows, layout.HessianColumns, layout.HessianEntries);
        (rightSides, rowScales) = (new double[rows.Length], new double[rows.Length]);
        (Lower, Upper) = (new double[layout.VariableCount], new double[layout.VariableCount]);

        ObjectiveScale = model.Sign;
        if (options.Scaling) ObjectiveScale *= GradientScaling.ForObjective(problem, layout, gradient, hessian);
        if (options.Scaling) problem.Jacobian(jacobian);
        for (var i = 0; i < rows.Length; i++)
            rowScales[i] = options.Scaling ? GradientScaling.ForRow(model, layout, i, jacobian) : 1;
        SetBounds(context, options.BoundRelaxation * options.Tolerance);
    }

    /// <summary>The objective here over the model's; negative when the model maximises.</summary>
    public double ObjectiveScale { get; }

    public int SlackCount => VariableCount - variables.Length;

    /// <summary>Writes the x that stands for a point of the model, with each slack equal to its row.</summary>
    public void FromModel(double[] point, double[] x)
    {
        for (var j = 0; j < variables.Length; j++) x[j] = point[variables[j]];
        MoveTo(x);
        problem.Constraints(rowValues);
        for (var i = 0; i < rows.Length; i++)
            if (slacks[i] >= 0) x[slacks[i]] = rowScales[i] * rowValues[rows[i]];
    }

    /// <summary>Writes the multipliers that stand for the model's duals.</summary>
    public void FromDuals(double[] duals, double[] y)
    {
        for (var i = 0; i < y.Length; i++) y[i] = -duals[rows[i]] * ObjectiveScale / rowScales[i];
    }

    /// <summary>The model's point, within its true bounds.</summary>
    public double[] ToModel(double[] x, SolveContext context)
    {
        var point = (double[])this.point.Clone();
        for (var j = 0; j < variables.Length; j++)
            point[variables[j]] = Math.Clamp(x[j], context.Lower[variables[j]], context.Upper[variables[j]]);
        return point;
    }

    public bool LeavesBounds(double[] x, SolveContext context)
    {
        for (var j = 0; j < variables.Length; j++)
            if (x[j] < context.Lower[variables[j]] || x[j] > context.Upper[variables[j]]) return true;
        return false;
    }

    public double[] ToDuals(double[] y)
    {
        var duals = new double[rowValues.Length];
        for (var i = 0; i < y.Length; i++) duals[rows[i]] = 0 - y[i] * rowScales[i] / ObjectiveScale;
        return duals;
    }

    /// <summary>To be called after anything else has evaluated the model, whose problem is shared.</summary>
    public void ForgetPoint() => isAtPoint = false;

    public override double Evaluate(ReadOnlySpan<double> x, Span<double> residuals)
    {
        MoveTo(x);
        problem.Constraints(rowValues);
        for (var i = 0; i < residuals.Length; i++)
            residuals[i] = rowScales[i] * (rowValues[rows[i]] - rightSides[i]) - (slacks[i] < 0 ? 0 : x[slacks[i]]);
        return ObjectiveScale * problem.Objective();
    }

    public override void Differentiate(ReadOnlySpan<double> x, Span<double> gradient, Span<double> jacobian)
    {
        MoveTo(x);
        problem.Gradient(this.gradient);
        problem.Jacobian(this.jacobian);
        for (var j = 0; j < variables.Length; j++) gradient[j] = ObjectiveScale * this.gradient[variables[j]];
        gradient[variables.Length..].Clear();
        var (starts, entries, source) = (JacobianRowStarts, jacobianEntries, this.jacobian);
        for (var i = 0; i < rows.Length; i++)
        {
            var scale = rowScales[i];
            for (var e = starts[i]; e < starts[i + 1]; e++) jacobian[e] = entries[e] < 0 ? -1 : scale * source[entries[e]];
        }
    }

    public override void Hessian(ReadOnlySpan<double> x, double objectiveWeight, ReadOnlySpan<double> y, Span<double> values)
    {
        MoveTo(x);
        Array.Clear(rowValues);
        for (var i = 0; i < y.Length; i++) rowValues[rows[i]] = rowScales[i] * y[i];
        problem.Hessian(objectiveWeight * ObjectiveScale, rowValues, hessian);
        for (var e = 0; e < values.Length; e++) values[e] = hessian[hessianEntries[e]];
    }

    private void MoveTo(ReadOnlySpan<double> x)
    {
        var (variables, point, isThere) = (this.variables, this.point, isAtPoint);
        for (var j = 0; j < variables.Length; j++)
        {
            isThere &= point[variables[j]] == x[j];
            point[variables[j]] = x[j];
        }
        if (!isThere) problem.MoveTo(point);
        isAtPoint = true;
    }

    /// <summary>Whether the model's values are defined with all chosen variables this far from these bounds.</summary>
    private bool IsDefinedAt(ReadOnlySpan<double> bounds, double offset, bool[] isChosen)
    {
        double[]? probe = null;
        for (var j = 0; j < variables.Length; j++)
        {
            var bound = bounds[variables[j]];
            if (isChosen[j] && Math.Abs(bound) < Infinite) (probe ??= (double[])point.Clone())[variables[j]] = bound + offset;
        }
        if (probe is null) return true;
        problem.MoveTo(probe);
        problem.Constraints(rowValues);
        return double.IsFinite(problem.Objective()) && Vectors.AreFinite(rowValues);
    }

    private void SetBounds(SolveContext context, double relaxation)
    {
        // A variable with curvature of its own, as in x·log x, may be undefined just beyond its bound.
        var isCurved = new bool[variables.Length];
        for (var e = 0; e < HessianRows.Length; e++) isCurved[HessianRows[e]] |= HessianRows[e] == HessianColumns[e];
        var isSafe = relaxation == 0
            || (IsDefinedAt(context.Lower, -relaxation, isCurved) && IsDefinedAt(context.Upper, relaxation, isCurved));
        for (var j = 0; j < variables.Length; j++)
            Set(j, context.Lower[variables[j]], context.Upper[variables[j]], isSafe || !isCurved[j] ? relaxation : 0, 1);
        for (var i = 0; i < rows.Length; i++)
        {
            var row = model.AllConstraints[rows[i]];
            if (slacks[i] < 0) rightSides[i] = row.Lower;
            else Set(slacks[i], row.Lower, row.Upper, relaxation / Math.Max(1, rowScales[i]), rowScales[i]);
        }

        void Set(int j, double lower, double upper, double margin, double scale)
        {
            Lower[j] = lower <= -Infinite ? double.NegativeInfinity : scale * (lower - margin);
            Upper[j] = upper >= Infinite ? double.PositiveInfinity : scale * (upper + margin);
        }
    }
}
