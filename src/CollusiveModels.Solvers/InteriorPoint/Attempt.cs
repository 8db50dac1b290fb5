namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>One run of the barrier method on a model, from one start, and where it ended in the model's terms.</summary>
/// <param name="Ending">How it ended.</param>
/// <param name="Point">The last point.</param>
/// <param name="Duals">The duals there.</param>
internal sealed record Attempt(Ending Ending, double[] Point, double[]? Duals)
{
    /// <summary>The objective, negated if the model maximises.</summary>
    public double Cost { get; private init; }

    /// <summary>The largest residual of a scaled row.</summary>
    public double Violation { get; private init; }

    /// <inheritdoc cref="OptimalityPhase.WasFeasible"/>
    public bool WasFeasible { get; private init; }

    /// <summary>The point meets the first-order conditions, but there is reason to doubt that it is a minimum.</summary>
    public bool MayBeSaddle { get; private init; }

    public bool IsSolved => Ending is Ending.Optimal or Ending.Acceptable;

    /// <summary>Runs from a guess at the variables, and warm if there is one at the duals too.</summary>
    public static Attempt Run(
        Model model, SolveContext context, InteriorPointOptions options, IterationLog log, double[] guess, double[]? duals)
    {
        if ((duals is not null ? guess : StartingPoint.Inside(model, context, guess, options.BoundPush)) is not { } start)
            return new Attempt(Ending.Undefined, guess, null);
        var analyses = AnalysisCache.Of(model.SharedProblem);
        var form = new ModelForm(model, context, start, options);
        var method = new BarrierMethod(form, analyses);
        var isDefined = duals is null
            ? StartingPoint.Cold(method, form, start, options)
            : StartingPoint.Warm(method, form, start, duals, options);
        if (!isDefined) return new Attempt(Ending.Undefined, start, null);

        log.BeginRun(form, duals is null ? "cold start" : "warm start");
        var phase = new OptimalityPhase(model, context, form, options, analyses, log);
        var ending = method.Run(phase);
        if (ending is Ending.Stalled or Ending.Crawling or Ending.Infeasible && phase.FallBack(method))
            ending = Ending.Acceptable;

        var (point, finalDuals) = (form.ToModel(method.Point.X, context), form.ToDuals(method.Point.Y));
        if (ending == Ending.OutsideBounds)
            return Run(model, context, options with { BoundRelaxation = 0 }, log, point, finalDuals);

        // A last step without regularisation has shown the curvature to be right. A cold start that is stationary as it
        // stands is suspect even where it is flat, as x·y·z is at 0.
        var hasMoved = !point.AsSpan().SequenceEqual(start);
        bool MayBeSaddle() => (!hasMoved && duals is null)
            || ((!hasMoved || method.Newton.Regularization > 0) && method.Newton.HasNegativeCurvature(method.Point));
        return new Attempt(ending, point, finalDuals)
        {
            Cost = method.Point.Objective / Math.Abs(form.ObjectiveScale),
            Violation = Vectors.MaxNorm(method.Point.Residuals),
            WasFeasible = phase.WasFeasible,
            MayBeSaddle = ending is Ending.Optimal or Ending.Acceptable && form.VariableCount > 0 && model.HasObjective
                && !model.IsLinear && MayBeSaddle(),
        };
    }
}
