namespace CollusiveModels;

/// <summary>The two sides of a complementarity condition. Write it as a tuple, such as <c>(q, cost - price >= 0)</c>.</summary>
public sealed class Pair
{
    private readonly Func<double, double, bool>? assumedBounds;

    private Pair(Variable? variable, Expression? slack, Expression function, Func<double, double, bool>? assumedBounds = null) =>
        (Variable, Slack, Function, this.assumedBounds) = (variable, slack, function, assumedBounds);

    /// <summary>The paired variable; null when the pair needs a new one to stand for <see cref="Slack"/>.</summary>
    internal Variable? Variable { get; }

    internal Expression? Slack { get; }

    internal Expression Function { get; }

    internal bool AssumesBounds => assumedBounds is not null;

    /// <summary>
    /// A function that is at least 0 at the variable's lower bound, at most 0 at its upper bound, and 0 in between.
    /// </summary>
    public static implicit operator Pair((Variable Variable, Expression Function) sides)
    {
        ArgumentNullException.ThrowIfNull(sides.Variable);
        ArgumentNullException.ThrowIfNull(sides.Function);
        return new Pair(sides.Variable, null, sides.Function);
    }

    /// <summary>
    /// An inequality that is tight unless the variable is at its one bound, or an equation for a free variable.
    /// </summary>
    public static implicit operator Pair((Variable Variable, Relation Relation) sides)
    {
        var (variable, relation) = sides;
        ArgumentNullException.ThrowIfNull(variable);
        ArgumentNullException.ThrowIfNull(relation);
        var hasLower = double.IsFinite(variable.LowerBound.CurrentValue);
        var hasUpper = double.IsFinite(variable.UpperBound.CurrentValue);
        bool SameSides(double lower, double upper) => double.IsFinite(lower) == hasLower && double.IsFinite(upper) == hasUpper;
        if (relation.Lower == relation.Upper && !relation.IsNotEqual && !hasLower && !hasUpper)
            return new Pair(variable, null, relation.Body - relation.Lower, SameSides);
        if (relation.Slack() is { } slack && hasLower != hasUpper)
            return new Pair(variable, null, hasLower ? slack : -slack, SameSides);
        throw new ModelException(
            $"{variable} has {(hasLower && hasUpper ? "two bounds" : hasLower || hasUpper ? "one bound" : "no bound")}, " +
            $"so it cannot complement {relation}. An inequality needs a variable with one bound, and an equation a free one; " +
            "with any bounds, pair the variable with a function and no comparison.");
    }

    /// <summary>Two inequalities that both hold, at least one of them tightly.</summary>
    public static implicit operator Pair((Relation First, Relation Second) sides)
    {
        var (first, second) = (SlackOf(sides.First), SlackOf(sides.Second));
        return OnOwnBound(sides.First, second) ?? OnOwnBound(sides.Second, first) ?? new Pair(null, first, second);
    }

    /// <summary>Whether the pair would mean the same with these bounds on its variable.</summary>
    internal bool Allows(double lower, double upper) => assumedBounds?.Invoke(lower, upper) != false;

    private static Expression SlackOf(Relation side)
    {
        ArgumentNullException.ThrowIfNull(side);
        return side.Slack()
            ?? throw new ModelException($"{side} cannot complement an inequality. Give an inequality with one finite limit.");
    }

    /// <summary>An inequality that repeats a variable's only bound needs no slack variable.</summary>
    private static Pair? OnOwnBound(Relation side, Expression otherSlack)
    {
        bool Repeats(double lower, double upper) => lower == side.Lower && upper == side.Upper;
        return side.Body is Variable { LowerBound: Number least, UpperBound: Number most, IsFixed: false } variable
            && Repeats(least.Value, most.Value)
            ? new Pair(variable, null, double.IsFinite(side.Lower) ? otherSlack : -otherSlack, Repeats)
            : null;
    }
}
