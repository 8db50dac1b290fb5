namespace CollusiveModels.Solvers.Mpec;

/// <summary>A point with multipliers, judged against the original model.</summary>
internal sealed class Candidate
{
    private readonly double tolerance;

    /// <param name="model">The model with pairs.</param>
    /// <param name="sides">The sides of its pairs.</param>
    /// <param name="point">Its variables, followed by the slacks.</param>
    /// <param name="duals">Its rows' duals, perhaps followed by others; or null.</param>
    /// <param name="limits">The tolerances of the solve.</param>
    /// <param name="activeTolerance">Below which a side counts as zero.</param>
    public Candidate(Model model, IReadOnlyList<Side> sides, double[] point, double[]? duals, SolveOptions limits,
        double activeTolerance)
    {
        (Point, Duals) = (point, duals?[..model.AllConstraints.Count]);
        var check = new PointCheck(model, point[..model.AllVariables.Count], Duals, limits.FeasibilityTolerance);
        (IsFeasible, Cost) = (check.IsFeasible, model.Sign * check.Objective);
        if (!IsFeasible || !model.HasObjective || !(check.Residuals.Stationarity <= limits.OptimalityTolerance)) return;

        var gradient = new double[model.AllVariables.Count];
        model.SharedProblem.Gradient(gradient);
        var slopes = model.AllVariables.Where(v => v.Lower < v.Upper).Select(v => Math.Abs(gradient[v.Index]));
        tolerance = limits.OptimalityTolerance * slopes.Append(1).Max();
        if (!BalancesEachVariable(model, check.ReducedCosts!, limits.OptimalityTolerance, activeTolerance)) return;
        Stationarity = MpecStationarity.Strong;
        for (var k = 0; k < sides.Count; k++)
        {
            var side = sides[k];
            if (side.Distance(point) > activeTolerance || point[side.Slack] > activeTolerance) continue;
            var sign = model.Sign * side.Sign;
            var (ofDistance, ofSlack) = (sign * check.ReducedCosts![side.Variable], sign * Duals![side.Row]);
            var kind = Classify(ofDistance, ofSlack);
            if (kind == MpecStationarity.Strong) continue;
            Stationarity = kind < Stationarity ? kind : Stationarity;
            Descents.Add((k, ofSlack < ofDistance, Math.Min(ofDistance, ofSlack)));
        }
    }

    public double[] Point { get; }

    public double[]? Duals { get; }

    public bool IsFeasible { get; }

    /// <summary>The objective, signed so that less is better.</summary>
    public double Cost { get; }

    public MpecStationarity Stationarity { get; }

    /// <summary>
    /// The sides with both parts at zero where a negative multiplier promises a gain, and the branch that would collect it.
    /// </summary>
    public List<(int Side, bool AtBound, double Multiplier)> Descents { get; } = [];

    public bool IsClearlyCheaperThan(Candidate other) => Cost < other.Cost - 1e-7 * Math.Max(1, Math.Abs(other.Cost));

    /// <summary>Stationary points come first, then the objective, then the kind of stationarity.</summary>
    public bool IsBetterThan(Candidate? other)
    {
        if (!IsFeasible || other is null) return IsFeasible;
        var (isStationary, otherIs) = (Stationarity != MpecStationarity.None, other.Stationarity != MpecStationarity.None);
        if (isStationary != otherIs) return isStationary;
        return IsClearlyCheaperThan(other) || (!other.IsClearlyCheaperThan(this) && Stationarity > other.Stationarity);
    }

    /// <summary>
    /// The multipliers of an MPEC can grow without limit, and beside the largest any error looks small. So each variable that
    /// is off its bounds must be stationary by the measure of the objective's gradient and its own column.
    /// </summary>
    private bool BalancesEachVariable(Model model, double[] reducedCosts, double optimalityTolerance, double activeTolerance)
    {
        var problem = model.SharedProblem;
        var (jacobian, forces) = (new double[problem.JacobianColumns.Length], new double[reducedCosts.Length]);
        problem.Jacobian(jacobian);
        for (var i = 0; i < Duals!.Length; i++)
        {
            for (var k = problem.JacobianRowStarts[i]; k < problem.JacobianRowStarts[i + 1] && Duals[i] != 0; k++)
                forces[problem.JacobianColumns[k]] += Math.Abs(Duals[i] * jacobian[k]);
        }
        return model.AllVariables.All(variable =>
            Math.Min(Point[variable.Index] - variable.Lower, variable.Upper - Point[variable.Index]) <= activeTolerance ||
            Math.Abs(reducedCosts[variable.Index]) <= 100 * tolerance + optimalityTolerance * forces[variable.Index]);
    }

    private MpecStationarity Classify(double first, double second) =>
        Math.Min(first, second) >= -tolerance ? MpecStationarity.Strong
        : Math.Min(Math.Abs(first), Math.Abs(second)) <= tolerance ? MpecStationarity.Mordukhovich
        : first * second > 0 ? MpecStationarity.Clarke
        : MpecStationarity.Weak;
}
