using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Search;

/// <summary>The best point that meets the model, and the best bound, both signed so that less is better.</summary>
internal sealed class Incumbent(Model model, SolveContext context)
{
    public double[]? Point { get; private set; }

    public double[]? Duals { get; private set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    public double Bound { get; set; } = double.NegativeInfinity;

    /// <summary>The distance between the two, relative to the cost where that exceeds 1.</summary>
    public double Gap
    {
        get
        {
            // A bound that a feasible point beats by more than rounding is wrong, and must close no gap.
            const double Rounding = 1e-6;
            var gap = Point is null ? double.PositiveInfinity : (Cost - Bound) / Math.Max(1, Math.Abs(Cost));
            return gap < -Rounding ? -gap : Math.Max(0, gap);
        }
    }

    /// <summary>
    /// The model's variables in an answer, put exactly within their bounds and, where they must be, on whole numbers.
    /// </summary>
    public static double[] PointOf(Model model, double[] values, bool rounds) => [.. model.AllVariables.Select(variable =>
    {
        var value = rounds && variable.IsInteger ? Math.Round(values[variable.Index]) : values[variable.Index];
        return Math.Clamp(value, variable.Lower, variable.Upper) + 0.0;
    })];

    /// <summary>Takes over the answer's point, unless it breaks a row or is worse. Returns how far it breaks the rows.</summary>
    public double Offer(Answer answer, double tolerance)
    {
        var point = PointOf(model, answer.Values!, rounds: false);
        var check = new PointCheck(model, point, null, context.Options.FeasibilityTolerance);
        var violation = check.IsDefined
            ? Math.Max(check.Residuals.Violation, WorthOfBreaches(answer.Duals) / Math.Max(1, Math.Abs(check.Objective)))
            : double.PositiveInfinity;
        if (violation <= tolerance && model.Sign * check.Objective <= Cost)
            (Point, Cost, Duals) = (point, model.Sign * check.Objective, answer.Duals?[..model.AllConstraints.Count]);
        return violation;
    }

    public void Offer(Incumbent other)
    {
        if (other.Cost < Cost) (Point, Cost) = (other.Point, other.Cost);
    }

    public SolverOutcome Describe(SolverOutcome outcome) => outcome with
    {
        Point = Point ?? outcome.Point,
        Duals = Duals?.Select(dual => model.Sign * dual + 0.0).ToArray(),
        Bound = double.IsFinite(Bound) && model.HasObjective ? model.Sign * Math.Min(Bound, Cost) : null,
    };

    /// <summary>What the point just checked gains by breaking rows. In small units a tiny breach can be worth a lot.</summary>
    private double WorthOfBreaches(double[]? duals)
    {
        if (duals is null) return 0;
        var bodies = new double[model.AllConstraints.Count];
        model.SharedProblem.Constraints(bodies);
        return model.AllConstraints.Sum(row =>
            Math.Abs(duals[row.Index]) * Math.Max(0, Math.Max(row.Lower - bodies[row.Index], bodies[row.Index] - row.Upper)));
    }
}
