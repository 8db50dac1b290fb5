namespace CollusiveModels;

/// <summary>
/// The Karush-Kuhn-Tucker conditions of an LP or NLP, as a square complementarity problem. Its solutions include the
/// optima, and for a nonconvex model saddle points too.
/// </summary>
public sealed class KktSystem
{
    private readonly ModelCopy copy;
    private readonly Variable[][] multipliers;
    private readonly double sign;

    /// <summary>Derives the conditions by symbolic differentiation.</summary>
    /// <exception cref="ModelException">The model has complementarity pairs or integer variables.</exception>
    public KktSystem(Model source)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source.Kind is ModelKind.Mcp or ModelKind.Mpec || source.HasIntegers)
        {
            throw new ModelException(
                $"Model \"{source.Name}\" has pairs or integer variables, so it has no KKT system. Give an LP or an NLP.");
        }

        (copy, sign) = (new ModelCopy(source, source.Name + " KKT"), source.Sign);
        multipliers = KktConditions.Add(
            Model, sign * copy.Map(source.Objective ?? 0), [.. Model.AllVariables],
            [.. source.AllConstraints.Select(row => new KktRow(row.Name, copy.Map(row.Body), row.Lower, row.Upper))]);
        Refresh();
    }

    /// <summary>The complementarity problem. Its first variables are the source's, in the same order.</summary>
    public Model Model => copy.Target;

    private ModelCopy Current => copy.IsStale
        ? throw new ModelException($"Model \"{copy.Source.Name}\" has changed since its KKT system was derived. Make a new one.")
        : copy;

    /// <summary>An expression of the source, in the variables of <see cref="Model"/>.</summary>
    public Expression Map(Expression expression) => Current.Map(expression);

    /// <summary>The dual value of one of the source's constraints, signed as <see cref="Result.Dual"/> says.</summary>
    public Expression Dual(Constraint constraint) => sign * Algebra.Sum(multipliers[Current.Source.IndexOf(constraint)]);

    /// <summary>
    /// Takes over the source's current parameter values, bounds and starts, without deriving or compiling again.
    /// </summary>
    public void Refresh()
    {
        Current.Refresh();
        for (var i = 0; i < multipliers.Length; i++) StartDual(i, copy.Source.AllConstraints[i].DualStart ?? 0);
    }

    /// <summary>Sets the start from a point and duals (which may be empty) of the source.</summary>
    internal void StartAt(ReadOnlySpan<double> point, ReadOnlySpan<double> duals)
    {
        for (var j = 0; j < point.Length; j++) Model.AllVariables[j].StartAt(point[j]);
        for (var i = 0; i < duals.Length; i++) StartDual(i, duals[i]);
    }

    /// <summary>The source's point and duals, from a point of <see cref="Model"/>.</summary>
    internal (double[] Point, double[] Duals) Recover(double[] point) =>
        (point[..copy.Source.AllVariables.Count],
            [.. multipliers.Select(row => sign * row.Sum(multiplier => point[multiplier.Index]))]);

    private void StartDual(int row, double dual)
    {
        foreach (var multiplier in multipliers[row])
            multiplier.StartAt(Math.Clamp(sign * dual, multiplier.Lower, multiplier.Upper));
    }
}
