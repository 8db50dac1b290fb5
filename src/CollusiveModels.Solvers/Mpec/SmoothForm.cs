using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Mpec;

/// <summary>
/// One bound of a paired variable. Its distance from the bound and the slack of the row's function are both at least
/// zero, and one of them must be zero.
/// </summary>
/// <param name="Row">The index of the pair's row.</param>
/// <param name="Variable">The index of the paired variable.</param>
/// <param name="Slack">The index of the slack, which follows the model's own variables.</param>
/// <param name="Bound">The bound.</param>
/// <param name="Sign">+1 for a lower bound and −1 for an upper one.</param>
internal readonly record struct Side(int Row, int Variable, int Slack, double Bound, int Sign)
{
    public double Distance(double[] point) => Sign * (point[Variable] - Bound);
}

/// <summary>
/// A model with each pair x ⟂ F written as F = s⁺ − s⁻, where a slack exists for each finite bound of x. Rows and
/// variables keep their indices. What ties a slack to its bound is added by one of the named constructors.
/// </summary>
internal sealed class SmoothForm
{
    private readonly ModelCopy copy;
    private readonly List<Side> sides = [];

    private SmoothForm(Model source, string kind)
    {
        copy = new ModelCopy(source, $"{source.Name} {kind}");
        Weight = Model.AddParameter(new Naming(kind + ".weight"), 0, 1);
        copy.CopyObjective();
        foreach (var row in source.AllConstraints)
        {
            if (row.Complement is { } variable) AddPair(row, variable);
            else copy.CopyRow(row);
        }
    }

    public Model Model => copy.Target;

    public IReadOnlyList<Side> Sides => sides;

    /// <summary>The t of a relaxation, or the ρ of a penalty.</summary>
    public Parameter Weight { get; }

    public static SmoothForm Relaxed(Model source)
    {
        var form = new SmoothForm(source, "relaxed");
        foreach (var side in form.sides)
        {
            form.Model.AddRow(new Naming(form.Model.AllVariables[side.Slack].Name + ".product"), 0,
                form.Product(side) <= form.Weight);
        }

        return form;
    }

    public static SmoothForm Penalized(Model source)
    {
        var form = new SmoothForm(source, "penalized");
        form.Model.SetObjective(source.Sense,
            (form.Model.Objective ?? 0) + source.Sign * form.Weight * Sum(form.sides, form.Product));
        return form;
    }

    /// <summary>The form whose pairs hold through <see cref="Hold"/>.</summary>
    public static SmoothForm Branched(Model source) => new(source, "branch");

    /// <summary>
    /// For each side, fixes the variable at its bound where <paramref name="atBound"/> says so, and else the slack at zero.
    /// </summary>
    public void Hold(bool[] atBound)
    {
        foreach (var variable in Model.AllVariables) variable.Unfix();
        for (var k = 0; k < sides.Count; k++)
        {
            var variable = Model.AllVariables[sides[k].Variable];
            if (atBound[k] && (!variable.IsFixed || variable.Lower == sides[k].Bound)) variable.Fix(sides[k].Bound);
            else Model.AllVariables[sides[k].Slack].Fix(0);
        }
    }

    /// <summary>A point of the source, followed by the slacks that go with it.</summary>
    public double[] WithSlacks(ReadOnlySpan<double> sourcePoint)
    {
        var problem = copy.Source.SharedProblem;
        var (point, bodies) = (new double[Model.AllVariables.Count], new double[problem.ConstraintCount]);
        sourcePoint.CopyTo(point);
        problem.MoveTo(sourcePoint);
        problem.Constraints(bodies);
        foreach (var side in sides)
            point[side.Slack] = double.IsFinite(bodies[side.Row]) ? Math.Max(0, side.Sign * bodies[side.Row]) : 1;
        return point;
    }

    public void StartAt(double[] point)
    {
        foreach (var variable in Model.AllVariables) variable.StartAt(point[variable.Index]);
    }

    /// <summary>The largest min(distance, slack), which is zero where the pairs hold.</summary>
    public double Overlap(double[] point) =>
        sides.Select(side => Math.Min(side.Distance(point), point[side.Slack])).DefaultIfEmpty().Max();

    private void AddPair(Constraint row, Variable variable)
    {
        // A fixed variable is at both its bounds, which leaves its function free.
        var (body, limit) = (copy.Map(row.Body), variable.Lower == variable.Upper ? double.PositiveInfinity : 0);
        foreach (var (bound, sign) in (ReadOnlySpan<(double, int)>)[(variable.Lower, 1), (variable.Upper, -1)])
        {
            if (!double.IsFinite(bound) || limit != 0) continue;
            var slack = Model.AddVariable(new Naming($"the {(sign > 0 ? "surplus" : "shortfall")} of {row.Name}")).AtLeast(0);
            sides.Add(new Side(row.Index, variable.Index, slack.Index, bound, sign));
            body -= sign * slack;
        }
        Model.AddRow(new Naming(row.Name), 0, body.NodeIn(Model.Graph), 0 - limit, limit);
    }

    private Expression Product(Side side) =>
        side.Sign * (Model.AllVariables[side.Variable] - side.Bound) * Model.AllVariables[side.Slack];
}
