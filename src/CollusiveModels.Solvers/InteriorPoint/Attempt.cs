namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>One run of the barrier method on a model, from one start, and where it ended in the model's terms.</summary>
/// <param name="Ending">How it ended.</param>
/// <param name="Point">The last point.</param>
/// <param name="Duals">The duals there.</param>
internal sealed record Attempt(Ending Ending, double[] Point, double[]? Duals)
{
    /// <summary>The objective, negated if the model maximises.</summary>
    public double Cost { get; private init; }

    /// <inheritdoc cref="OptimalityPhase.WasFeasible"/>
    public bool WasFeasible { get; private init; }

    /// <summary>The point meets the first-order conditions, but the Lagrangian curves downwards there.</summary>
    public bool MayBeSaddle { get; private init; }

    public bool IsSolved => Ending is Ending.Optimal or Ending.Acceptable;

    /// <summary>Runs from a guess at the variables, and also from the context's duals if <paramref name="isWarm"/>.</summary>
    public static Attempt Run(
        Model model, SolveContext context, InteriorPointOptions options, IterationLog log, double[] guess, bool isWarm)
    {
        if ((isWarm ? guess : StartingPoint.Inside(model, context, guess, options.BoundPush)) is not { } start)
            return new Attempt(Ending.Undefined, guess, null);
        var analyses = AnalysisCache.Of(model.Compile());
        var form = new ModelForm(model, context, start, options);
        var method = new BarrierMethod(form, analyses);
        if (!(isWarm ? StartingPoint.Warm(method, form, start, context.DualStart, options) : StartingPoint.Cold(method, form, start, options)))
            return new Attempt(Ending.Undefined, start, null);

        log.BeginRun(form, isWarm ? "warm start" : "cold start");
        var first = log.Iterations;
        var phase = new OptimalityPhase(model, context, form, options, analyses, log);
        var ending = method.Run(phase);
        if (ending is Ending.Stalled or Ending.Infeasible && phase.FallBack(method)) ending = Ending.Acceptable;

        // A last step that needed no regularisation has already shown the curvature to be right.
        var isCurvatureUnknown = method.Newton.Regularization > 0 || log.Iterations == first;
        return new Attempt(ending, form.ToModel(method.Point.X, context), form.ToDuals(method.Point.Y))
        {
            Cost = method.Point.Objective / Math.Abs(form.ObjectiveScale),
            WasFeasible = phase.WasFeasible,
            MayBeSaddle = ending is Ending.Optimal or Ending.Acceptable && isCurvatureUnknown && model.HasObjective
                && method.Newton.HasNegativeCurvature(method.Point),
        };
    }
}
