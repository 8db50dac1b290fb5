namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// A model in standard form (section 3.4), scaled (section 3.8). Fixed variables and rows that cannot bind are left out.
/// Its variables are the model's others, then a slack for each inequality.
/// </summary>
internal sealed class ModelForm : StandardForm
{
    /// <summary>A limit this large stands for infinity, as in AMPL and Ipopt.</summary>
    private const double Infinite = 1e19;

    private readonly Model _model;
    private readonly Problem _problem;

    // For each variable, row and derivative here, its index in the model's problem; −1 for a slack's entry.
    private readonly int[] _variables, _rows, _jacobianEntries, _hessianEntries;

    // For each row here: its slack or −1, the right side of an equation, and its scale.
    private readonly int[] _slacks;
    private readonly double[] _rightSides, _rowScales;

    // Workspace in the model's own indices.
    private readonly double[] _point, _rowValues, _gradient, _jacobian, _hessian;
    private bool _isAtPoint;

    /// <param name="model">The model.</param>
    /// <param name="context">Its bounds.</param>
    /// <param name="reference">A point of the model, within its bounds, at which to choose the scales.</param>
    /// <param name="options">The scaling and relaxation to use.</param>
    public ModelForm(Model model, SolveContext context, double[] reference, InteriorPointOptions options)
    {
        (_model, _problem, _point) = (model, model.Compile(), (double[])reference.Clone());
        (_rowValues, _gradient) = (new double[_problem.ConstraintCount], new double[_point.Length]);
        (_jacobian, _hessian) = (new double[_problem.JacobianColumns.Length], new double[_problem.HessianRows.Length]);
        _problem.MoveTo(_point);
        _problem.Constraints(_rowValues);

        var layout = new ModelLayout(model, context, _rowValues);
        (_variables, _rows, _slacks) = (layout.Variables, layout.Rows, layout.Slacks);
        (JacobianRowStarts, JacobianColumns, _jacobianEntries) = (layout.JacobianRowStarts, layout.JacobianColumns, layout.JacobianEntries);
        (HessianRows, HessianColumns, _hessianEntries) = (layout.HessianRows, layout.HessianColumns, layout.HessianEntries);
        (_rightSides, _rowScales) = (new double[_rows.Length], new double[_rows.Length]);
        (Lower, Upper) = (new double[layout.VariableCount], new double[layout.VariableCount]);

        ObjectiveScale = model.Sign;
        if (options.Scaling) ObjectiveScale *= GradientScaling.ForObjective(_problem, layout, _gradient, _hessian);
        if (options.Scaling) _problem.Jacobian(_jacobian);
        for (var i = 0; i < _rows.Length; i++) _rowScales[i] = options.Scaling ? GradientScaling.ForRow(model, layout, i, _jacobian) : 1;
        SetBounds(context, options.BoundRelaxation * options.Tolerance);
    }

    /// <summary>The objective here over the model's; negative when the model maximises.</summary>
    public double ObjectiveScale { get; }

    public int SlackCount => VariableCount - _variables.Length;

    /// <summary>Writes the x that stands for a point of the model, with each slack equal to its row.</summary>
    public void FromModel(double[] point, double[] x)
    {
        for (var j = 0; j < _variables.Length; j++) x[j] = point[_variables[j]];
        MoveTo(x);
        _problem.Constraints(_rowValues);
        for (var i = 0; i < _rows.Length; i++)
            if (_slacks[i] >= 0) x[_slacks[i]] = _rowScales[i] * _rowValues[_rows[i]];
    }

    /// <summary>Writes the multipliers that stand for the model's duals.</summary>
    public void FromDuals(double[] duals, double[] y)
    {
        for (var i = 0; i < y.Length; i++) y[i] = -duals[_rows[i]] * ObjectiveScale / _rowScales[i];
    }

    /// <summary>The model's point, within its true bounds.</summary>
    public double[] ToModel(double[] x, SolveContext context)
    {
        var point = (double[])_point.Clone();
        for (var j = 0; j < _variables.Length; j++)
            point[_variables[j]] = Math.Clamp(x[j], context.Lower[_variables[j]], context.Upper[_variables[j]]);
        return point;
    }

    public bool LeavesBounds(double[] x, SolveContext context)
    {
        for (var j = 0; j < _variables.Length; j++)
            if (x[j] < context.Lower[_variables[j]] || x[j] > context.Upper[_variables[j]]) return true;
        return false;
    }

    public double[] ToDuals(double[] y)
    {
        var duals = new double[_rowValues.Length];
        for (var i = 0; i < y.Length; i++) duals[_rows[i]] = 0 - y[i] * _rowScales[i] / ObjectiveScale;
        return duals;
    }

    /// <summary>To be called after anything else has evaluated the model, whose problem is shared.</summary>
    public void ForgetPoint() => _isAtPoint = false;

    public override double Evaluate(ReadOnlySpan<double> x, Span<double> residuals)
    {
        MoveTo(x);
        _problem.Constraints(_rowValues);
        for (var i = 0; i < residuals.Length; i++)
            residuals[i] = _rowScales[i] * (_rowValues[_rows[i]] - _rightSides[i]) - (_slacks[i] < 0 ? 0 : x[_slacks[i]]);
        return ObjectiveScale * _problem.Objective();
    }

    public override void Differentiate(ReadOnlySpan<double> x, Span<double> gradient, Span<double> jacobian)
    {
        MoveTo(x);
        _problem.Gradient(_gradient);
        _problem.Jacobian(_jacobian);
        for (var j = 0; j < _variables.Length; j++) gradient[j] = ObjectiveScale * _gradient[_variables[j]];
        gradient[_variables.Length..].Clear();
        var (starts, entries, source) = (JacobianRowStarts, _jacobianEntries, _jacobian);
        for (var i = 0; i < _rows.Length; i++)
        {
            var scale = _rowScales[i];
            for (var e = starts[i]; e < starts[i + 1]; e++) jacobian[e] = entries[e] < 0 ? -1 : scale * source[entries[e]];
        }
    }

    public override void Hessian(ReadOnlySpan<double> x, double objectiveWeight, ReadOnlySpan<double> y, Span<double> values)
    {
        MoveTo(x);
        Array.Clear(_rowValues);
        for (var i = 0; i < y.Length; i++) _rowValues[_rows[i]] = _rowScales[i] * y[i];
        _problem.Hessian(objectiveWeight * ObjectiveScale, _rowValues, _hessian);
        for (var e = 0; e < values.Length; e++) values[e] = _hessian[_hessianEntries[e]];
    }

    private void MoveTo(ReadOnlySpan<double> x)
    {
        var (variables, point, isThere) = (_variables, _point, _isAtPoint);
        for (var j = 0; j < variables.Length; j++)
        {
            isThere &= point[variables[j]] == x[j];
            point[variables[j]] = x[j];
        }
        if (!isThere) _problem.MoveTo(point);
        _isAtPoint = true;
    }

    private void SetBounds(SolveContext context, double relaxation)
    {
        // A variable with curvature of its own, as in x·log x, may be undefined just beyond its bound.
        var isCurved = new bool[_variables.Length];
        for (var e = 0; e < HessianRows.Length; e++) isCurved[HessianRows[e]] |= HessianRows[e] == HessianColumns[e];
        for (var j = 0; j < _variables.Length; j++)
            Set(j, context.Lower[_variables[j]], context.Upper[_variables[j]], isCurved[j] ? 0 : relaxation, 1);
        for (var i = 0; i < _rows.Length; i++)
        {
            var row = _model.AllConstraints[_rows[i]];
            if (_slacks[i] < 0) _rightSides[i] = row.Lower;
            else Set(_slacks[i], row.Lower, row.Upper, relaxation, _rowScales[i]);
        }

        void Set(int j, double lower, double upper, double margin, double scale)
        {
            Lower[j] = lower <= -Infinite ? double.NegativeInfinity : scale * (lower - margin);
            Upper[j] = upper >= Infinite ? double.PositiveInfinity : scale * (upper + margin);
        }
    }
}
