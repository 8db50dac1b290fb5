namespace CollusiveModels.Solvers.Newton;

/// <summary>A square model as a complementarity system, without its fixed variables and their rows.</summary>
internal sealed class ModelSystem : ComplementaritySystem
{
    private const double Nudge = 1e-10;

    private readonly Model model;
    private readonly Problem problem;
    private readonly Problem? domain;
    private readonly int[] variables, rows, sources, positions;
    private readonly double[] point, limits, bodies, domainBodies, modelEntries;
    private double[] signs;
    private bool isEvaluated;

    private ModelSystem(Model model, Problem? domain, double[] start, int[] variables, int[] rows, SparsePattern pattern,
        int[] sources, int[] positions)
        : base(
            Array.ConvertAll(variables, j => model.AllVariables[j].Lower),
            Array.ConvertAll(variables, j => model.AllVariables[j].Upper),
            Array.ConvertAll(rows, i => model.AllConstraints[i].Complement is null), pattern)
    {
        (this.model, this.domain, problem, point) = (model, domain, model.SharedProblem, start);
        (this.variables, this.rows, this.sources, this.positions) = (variables, rows, sources, positions);
        limits = Array.ConvertAll(rows, i => model.AllConstraints[i].Complement is null ? model.AllConstraints[i].Lower : 0);
        (bodies, modelEntries) = (new double[problem.ConstraintCount], new double[problem.JacobianColumns.Length]);
        (domainBodies, signs) = (new double[domain?.ConstraintCount ?? 0], Array.ConvertAll(rows, _ => 1.0));
        Start = Array.ConvertAll(variables, j => start[j]);
    }

    public double[] Start { get; }

    /// <param name="model">The model.</param>
    /// <param name="pairing">Its square pairing.</param>
    /// <param name="start">A value within the bounds for each of its variables.</param>
    /// <param name="domain">
    /// A problem in the first variables that must be defined too. The KKT rows of ln x hold only 1/x, which does not keep x
    /// positive.
    /// </param>
    public static ModelSystem Of(Model model, Pairing pairing, ReadOnlySpan<double> start, Problem? domain = null)
    {
        var problem = model.SharedProblem;
        int[] variables =
            [.. model.AllVariables.Where(v => pairing.RowOfVariable[v.Index] >= 0 && v.Lower < v.Upper).Select(v => v.Index)];
        var rows = Array.ConvertAll(variables, j => pairing.RowOfVariable[j]);
        var unknownOf = new int[problem.VariableCount];
        Array.Fill(unknownOf, -1);
        for (var i = 0; i < variables.Length; i++) unknownOf[variables[i]] = i;

        List<int> sources = [], entryRows = [], entryColumns = [];
        for (var i = 0; i < rows.Length; i++)
        {
            for (var k = problem.JacobianRowStarts[rows[i]]; k < problem.JacobianRowStarts[rows[i] + 1]; k++)
            {
                if (unknownOf[problem.JacobianColumns[k]] < 0) continue;
                sources.Add(k);
                entryRows.Add(i);
                entryColumns.Add(unknownOf[problem.JacobianColumns[k]]);
            }
        }
        var pattern = new SparsePattern(variables.Length, [.. entryRows], [.. entryColumns], out var positions);
        return new ModelSystem(model, domain, start.ToArray(), variables, rows, pattern, [.. sources], positions);
    }

    /// <summary>The model's row i.</summary>
    public Constraint Row(int i) => model.AllConstraints[rows[i]];

    public override string NameOf(int i) => i < Size ? Row(i).Name : "";

    /// <summary>A value for every variable of the model.</summary>
    public double[] Expand(double[] x)
    {
        double[] whole = [.. point];
        for (var i = 0; i < x.Length; i++) whole[variables[i]] = x[i];
        return whole;
    }

    /// <summary>Chooses the equations' signs from the Jacobian at x.</summary>
    public void Orient(double[] x)
    {
        if (!IsEquation.Contains(true)) return;
        var entries = new double[Jacobian.Count];
        Differentiate(x, entries);
        signs = RowSigns.For(this, entries);
    }

    public override bool Evaluate(double[] x, double[] values)
    {
        MoveTo(x);
        problem.Constraints(bodies);
        for (var i = 0; i < rows.Length; i++) values[i] = signs[i] * (bodies[rows[i]] - limits[i]);
        if (!double.IsFinite(Vectors.MaxNorm(bodies))) return false;
        if (domain is null) return true;
        domain.MoveTo(point.AsSpan(0, domain.VariableCount));
        domain.Constraints(domainBodies);
        return double.IsFinite(domain.Objective() + Vectors.MaxNorm(domainBodies));
    }

    public override void Differentiate(double[] x, double[] entries)
    {
        // A square root has a value at its bound of zero but no slope, so the slope just inside stands in.
        if (!TryDifferentiate(x, entries))
            TryDifferentiate([.. x.Select((value, i) => PushInside(i, value == 0 ? Nudge : value, Nudge))], entries);
    }

    private bool TryDifferentiate(double[] x, double[] entries)
    {
        MoveTo(x);
        problem.Jacobian(modelEntries);
        Array.Clear(entries);
        var isFinite = true;
        for (var k = 0; k < sources.Length; k++)
        {
            var entry = modelEntries[sources[k]];
            if (double.IsFinite(entry)) entries[positions[k]] = signs[Jacobian.Rows[positions[k]]] * entry;
            else isFinite = false;
        }
        return isFinite;
    }

    private void MoveTo(double[] x)
    {
        for (var i = 0; i < x.Length; i++)
        {
            isEvaluated &= point[variables[i]] == x[i];
            point[variables[i]] = x[i];
        }
        if (!isEvaluated) problem.MoveTo(point);
        isEvaluated = true;
    }
}
