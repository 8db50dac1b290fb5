namespace CollusiveModels;

/// <summary>The two sides of a complementarity condition. Write it as a tuple, such as <c>(q, cost - price >= 0)</c>.</summary>
public sealed class Pair
{
    private Pair(Variable? variable, Expression? slack, Expression function) => (Variable, Slack, Function) = (variable, slack, function);

    /// <summary>The paired variable; null when the pair needs a new one to stand for <see cref="Slack"/>.</summary>
    internal Variable? Variable { get; }

    internal Expression? Slack { get; }

    internal Expression Function { get; }

    /// <summary>A function that is at least 0 at the variable's lower bound, at most 0 at its upper bound, and 0 in between.</summary>
    public static implicit operator Pair((Variable Variable, Expression Function) sides)
    {
        ArgumentNullException.ThrowIfNull(sides.Variable);
        ArgumentNullException.ThrowIfNull(sides.Function);
        return new Pair(sides.Variable, null, sides.Function);
    }

    /// <summary>An inequality that is tight unless the variable is at its one bound, or an equation for a free variable.</summary>
    public static implicit operator Pair((Variable Variable, Relation Relation) sides)
    {
        var (variable, relation) = sides;
        ArgumentNullException.ThrowIfNull(variable);
        ArgumentNullException.ThrowIfNull(relation);
        var hasLower = double.IsFinite(variable.LowerBound.CurrentValue);
        var hasUpper = double.IsFinite(variable.UpperBound.CurrentValue);
        if (relation.Lower == relation.Upper && !relation.IsNotEqual && !hasLower && !hasUpper)
            return (variable, relation.Body - relation.Lower);
        if (relation.Slack() is { } slack && hasLower != hasUpper) return (variable, hasLower ? slack : -slack);
        throw new ModelException(
            $"{variable} has {(hasLower && hasUpper ? "two bounds" : hasLower || hasUpper ? "one bound" : "no bound")}, " +
            $"so it cannot complement {relation}. An inequality needs a variable with one bound, and an equation a free one; " +
            "with any bounds, pair the variable with a function and no comparison.");
    }

    /// <summary>Two inequalities that both hold, at least one of them tightly.</summary>
    public static implicit operator Pair((Relation First, Relation Second) sides)
    {
        var (first, second) = (SlackOf(sides.First), SlackOf(sides.Second));
        return OwnBound(sides.First) is { } left ? (left, sides.Second)
            : OwnBound(sides.Second) is { } right ? (right, sides.First)
            : new Pair(null, first, second);
    }

    private static Expression SlackOf(Relation side)
    {
        ArgumentNullException.ThrowIfNull(side);
        return side.Slack() ?? throw new ModelException($"{side} cannot complement an inequality. Give an inequality with one finite limit.");
    }

    /// <summary>The variable whose only bound the inequality repeats, if it does.</summary>
    private static Variable? OwnBound(Relation side) =>
        side.Body is Variable { LowerBound: Number lower, UpperBound: Number upper, IsFixed: false } variable
        && lower.Value == side.Lower && upper.Value == side.Upper ? variable : null;
}
