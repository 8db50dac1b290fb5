namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Notices iterates that run away, and tells an unbounded problem from a method that has merely lost its way.</summary>
internal sealed class DivergenceTest(ModelForm form, double limit)
{
    /// <summary>
    /// Rounding can slow a runaway to a crawl before it reaches the limit. So it is enough to be this share of the way there,
    /// in the variables and in the objective, and to go further still in this many iterations.
    /// </summary>
    private const double FarShare = 1e-8;

    private const int FarIterations = 40;

    /// <summary>The largest share of a row's terms by which a runaway may miss the row.</summary>
    private const double RelativeMiss = 1e-6;

    private double firstObjective = double.NaN, firstSize, greatestSize;
    private int farRecords;

    public Ending? Judge(BarrierMethod method)
    {
        var point = method.Point;
        var size = Vectors.MaxNorm(point.X.AsSpan(0, form.VariableCount - form.SlackCount));
        if (double.IsNaN(firstObjective)) (firstObjective, firstSize) = (point.Objective, Math.Max(1, size));
        if (method.Search.Report.Kind == StepReport.Trusted) return null;

        var gain = (firstObjective - point.Objective) / Math.Max(1, Math.Abs(firstObjective));
        if (size > greatestSize && Math.Min(size / firstSize, gain) > FarShare * limit) farRecords++;
        greatestSize = Math.Max(greatestSize, size);
        if (size <= Math.Max(limit, firstSize) && gain <= limit && farRecords < FarIterations) return null;
        return gain > 0 && method.Error.RelativePrimal <= RelativeMiss ? Ending.Diverged : Ending.Stalled;
    }
}
