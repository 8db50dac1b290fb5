namespace CollusiveModels.Solvers.Diagnostics;

/// <summary>
/// Some rows of a model, each free to miss its limits at a price of 1 a unit. Its optimum is their least violation.
/// </summary>
internal sealed class ElasticModel
{
    /// <summary>A row whose dual moves no variable by this much, against a price of 1, plays no part.</summary>
    private const double LeastForce = 1e-7;

    private static readonly InteriorPointSolver Solver =
        new(new InteriorPointOptions { Tolerance = 1e-10, BoundRelaxation = 0, MaxRestarts = 0, FindConflicts = false });

    private readonly Model elastic;
    private readonly IReadOnlyList<Constraint> rows;
    private readonly SolveContext context;
    private readonly int variableCount;

    public ElasticModel(Model model, IReadOnlyList<Constraint> rows, double[] start, SolveContext context)
    {
        var copy = new ModelCopy(model, model.Name + " (elastic)");
        (elastic, this.rows, this.context, variableCount) = (copy.Target, rows, context, start.Length);

        // Variables that these rows do not mention are held still.
        var (problem, isUsed, values) = (model.SharedProblem, new bool[start.Length], new double[model.AllConstraints.Count]);
        foreach (var row in rows)
        {
            foreach (var j in problem.JacobianColumns[problem.JacobianRowStarts[row.Index]..problem.JacobianRowStarts[row.Index
                + 1]])
            {
                isUsed[j] = true;
            }
        }
        for (var j = 0; j < start.Length; j++)
            _ = isUsed[j] ? elastic.AllVariables[j].StartAt(start[j]) : elastic.AllVariables[j].Between(start[j], start[j]);

        problem.MoveTo(start);
        problem.Constraints(values);
        List<Expression> misses = [];
        foreach (var row in rows)
        {
            var body = copy.Map(row.Body);
            if (double.IsFinite(row.Lower)) body += Miss(row.Lower - values[row.Index]);
            if (double.IsFinite(row.Upper)) body -= Miss(values[row.Index] - row.Upper);
            elastic.AddRow(new Naming(row.Name), 0, body.NodeIn(elastic.Graph), row.Lower, row.Upper);
        }
        elastic.Minimize(Algebra.Sum(misses));

        Expression Miss(double breach)
        {
            var miss = elastic.AddVariable(new Naming("miss")).AtLeast(0);
            misses.Add(miss.StartAt(breach > 0 && double.IsFinite(breach) ? breach : 0));
            return misses[^1];
        }
    }

    /// <summary>Minimises the violation of the rows that are <paramref name="kept"/>. Null if that fails.</summary>
    public LeastViolation? Solve(Func<Constraint, bool> kept)
    {
        for (var i = 0; i < rows.Count; i++)
        {
            var (row, original) = (elastic.AllConstraints[i], rows[i]);
            (row.Lower, row.Upper) = kept(original)
                ? (original.Lower, original.Upper)
                : (double.NegativeInfinity, double.PositiveInfinity);
        }
        var options = new SolveOptions { TimeLimit = context.Remaining, IterationLimit = 500 };
        var result = Solver.Solve(elastic, options, context.CancellationToken);
        if (!result.IsSolved) return null;

        var point = result.Point![..variableCount];
        var isFeasible = result.Point.Skip(variableCount).All(miss => miss <= context.Options.FeasibilityTolerance);
        return new LeastViolation(point, result.Objective, isFeasible ? [] : [.. Support(result)]);
    }

    /// <summary>The rows whose duals hold the violation up: those that are missed, and those that pull against them.</summary>
    private IEnumerable<WeightedRow> Support(Result result)
    {
        var problem = elastic.SharedProblem;
        var jacobian = new double[problem.JacobianColumns.Length];
        problem.MoveTo(result.Point);
        problem.Jacobian(jacobian);
        var forces = new double[rows.Count];
        for (var i = 0; i < forces.Length; i++)
        {
            for (var e = problem.JacobianRowStarts[i]; e < problem.JacobianRowStarts[i + 1]; e++)
                forces[i] = Math.Max(forces[i], Math.Abs(result.Duals![i] * jacobian[e]));
        }
        return Enumerable.Range(0, forces.Length).Where(i => forces[i] > LeastForce)
            .Select(i => new WeightedRow(rows[i], result.Duals![i]));
    }
}
