namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Chooses the first iterate (section 3.6), from a guess at the variables alone or from an earlier solution.</summary>
internal static class StartingPoint
{
    /// <summary>A warm start's first μ, as a share of its error in the first-order conditions.</summary>
    private const double WarmBarrierShare = 0.01;

    /// <summary>
    /// A point of the model near the guess and inside the bounds, where values and first derivatives are defined; null if
    /// there is none close by. Many models are singular at exactly the default start, 0.
    /// </summary>
    public static double[]? Inside(Model model, SolveContext context, double[] guess, double push)
    {
        for (var attempt = 0; attempt < 4; attempt++)
        {
            var point = attempt < 2 ? (double[])guess.Clone() : Nudge(guess, context, attempt == 2 ? push : -push, seed: 0);
            for (var j = 0; j < point.Length; j++)
                point[j] = Push(point[j], context.Lower[j], context.Upper[j], attempt == 1 ? push * 1e-6 : push);
            if (IsDefined(model.SharedProblem, context, point)) return point;
        }
        return null;
    }

    /// <summary>Moves each variable by an irregular part of this share of its size, which breaks any symmetry.</summary>
    public static double[] Nudge(double[] point, SolveContext context, double share, int seed)
    {
        const double goldenRatio = 0.6180339887498949;
        var moved = new double[point.Length];
        for (var j = 0; j < moved.Length; j++)
        {
            var part = (j + 1.0) * (j + 1.0 + seed) * goldenRatio % 1;
            var size = Math.Min(Math.Max(1, Math.Abs(point[j])), context.Upper[j] - context.Lower[j]);
            moved[j] = Math.Clamp(
                point[j] + share * size * (seed == 0 ? part : 2 * part - 1), context.Lower[j], context.Upper[j]);
        }
        return moved;
    }

    /// <summary>
    /// Starts with unit bound multipliers and least-squares row multipliers. False if the model is undefined there.
    /// </summary>
    public static bool Cold(BarrierMethod method, ModelForm form, double[] start, InteriorPointOptions options)
    {
        var point = method.Point;
        form.FromModel(start, point.X);
        for (var j = form.VariableCount - form.SlackCount; j < form.VariableCount; j++)
            point.X[j] = Push(point.X[j], form.Lower[j], form.Upper[j], options.BoundPush);
        if (!point.Evaluate() || !point.Differentiate()) return false;
        for (var k = 0; k < point.Z.Length; k++) point.Z[k] = 1;
        method.Mu = options.InitialBarrier;
        method.Newton.EstimateMultipliers(point);
        return true;
    }

    /// <summary>
    /// Starts from a point and its duals. The bound multipliers follow from stationarity, μ from how far the point is from
    /// optimal, and each bound's distance and multiplier then grow just enough for their product to reach μ.
    /// </summary>
    public static bool Warm(BarrierMethod method, ModelForm form, double[] start, double[] duals, InteriorPointOptions options)
    {
        var (point, reduced) = (method.Point, new double[form.VariableCount]);
        var (x, lower, upper) = (point.X, form.Lower, form.Upper);
        form.FromModel(start, x);
        form.FromDuals(duals, point.Y);
        for (var j = 0; j < x.Length; j++) x[j] = Push(x[j], lower[j], upper[j], 1e-3 * options.Tolerance);
        if (!point.Evaluate() || !point.Differentiate()) return false;

        point.ReducedGradient(reduced);
        var error = Vectors.MaxNorm(point.Residuals);
        for (var j = 0; j < x.Length; j++)
            error = Math.Max(error, Math.Abs(Math.Clamp(reduced[j], x[j] - upper[j], x[j] - lower[j])));
        var mu = method.Mu = Math.Min(options.InitialBarrier, Math.Max(options.Tolerance / 10, WarmBarrierShare * error));
        for (var j = 0; j < x.Length; j++)
        {
            var room = Math.Min(mu / Math.Max(Math.Abs(reduced[j]), Math.Sqrt(mu)), (upper[j] - lower[j]) / 4);
            x[j] = Math.Clamp(x[j], lower[j] + room, upper[j] - room);
        }
        if (!point.Evaluate() || !point.Differentiate()) return false;

        for (var k = 0; k < point.Z.Length; k++)
        {
            var (central, needed) = (mu / point.Distance[k], point.Bounds.Sign[k] * reduced[point.Bounds.Variable[k]]);
            point.Z[k] = Math.Clamp(needed, central, 1e3 * central);
        }
        return true;
    }

    private static double Push(double value, double lower, double upper, double push)
    {
        var range = upper - lower;
        if (double.IsFinite(lower)) value = Math.Max(value, lower + push * Math.Min(Math.Max(1, Math.Abs(lower)), range));
        return double.IsFinite(upper) ? Math.Min(value, upper - push * Math.Min(Math.Max(1, Math.Abs(upper)), range)) : value;
    }

    private static bool IsDefined(Problem problem, SolveContext context, double[] point)
    {
        double[] rows = new double[problem.ConstraintCount], gradient = new double[point.Length];
        var jacobian = new double[problem.JacobianColumns.Length];
        problem.MoveTo(point);
        problem.Constraints(rows);
        problem.Gradient(gradient);
        problem.Jacobian(jacobian);
        for (var e = 0; e < jacobian.Length; e++)
            if (!double.IsFinite(jacobian[e])) gradient[problem.JacobianColumns[e]] = double.NaN;
        for (var j = 0; j < gradient.Length; j++)
            if (!double.IsFinite(gradient[j]) && context.Lower[j] < context.Upper[j]) return false;
        return double.IsFinite(problem.Objective()) && Vectors.AreFinite(rows);
    }
}
