namespace CollusiveModels;

/// <summary>
/// A new model with the variables and parameters of another, at the same indices, and no rows yet: the start of a
/// reformulation. Bounds, starts and parameter values are copied as they now stand, and again on <see cref="Refresh"/>.
/// </summary>
internal sealed class ModelCopy
{
    private readonly Substitution substitution = new();
    private readonly object structure;
    private readonly int variableCount;
    private readonly int parameterCount;

    public ModelCopy(Model source, string name, bool foldParameters = false)
    {
        (Source, Target) = (source, new Model(name));
        (variableCount, parameterCount) = (source.AllVariables.Count, foldParameters ? 0 : source.AllParameters.Count);
        structure = source.Structure;
        var variableNames = new Names(position => source.AllVariables[position].Name);
        var parameterNames = new Names(position => source.AllParameters[position].Name);
        foreach (var variable in source.AllVariables)
            substitution.Replace(variable, Target.AddVariable(variableNames, variable.Index));
        foreach (var parameter in source.AllParameters)
        {
            substitution.Replace(
                parameter, foldParameters
                    ? parameter.Value
                    : Target.AddParameter(parameterNames, parameter.Index, parameter.Value));
        }

        Refresh();
    }

    public Model Source { get; }

    public Model Target { get; }

    /// <summary>Whether the source has gained something, or another objective, since it was copied.</summary>
    public bool IsStale => !structure.Equals(Source.Structure);

    public Variable Map(Variable variable) => Target.AllVariables[variable.Index];

    public Expression Map(Expression expression) => substitution.Apply(expression);

    /// <summary>Copies a row or a pair as it is.</summary>
    public Constraint CopyRow(Constraint row)
    {
        var copy = Target.AddRow(
            new Naming(row.Name), 0, Map(row.Body).NodeIn(Target.Graph), row.Lower, row.Upper, row.Complement is { } variable
                ? Map(variable)
                : null);
        copy.DualStart = row.DualStart;
        return copy;
    }

    public void CopyObjective()
    {
        if (Source.Objective is { } objective) Target.SetObjective(Source.Sense, Map(objective));
    }

    public void Refresh()
    {
        for (var p = 0; p < parameterCount; p++) Target.AllParameters[p].Value = Source.AllParameters[p].Value;
        for (var j = 0; j < variableCount; j++)
        {
            var (original, copy) = (Source.AllVariables[j], Target.AllVariables[j]);
            copy.Between(original.Lower, original.Upper);
            if (original.HasStart) copy.StartAt(original.Start);
            if (original.IsInteger) copy.Integer();
        }
    }

    private sealed class Names(Func<int, string> nameAt) : Naming("")
    {
        public override string NameAt(int position) => nameAt(position);
    }
}
