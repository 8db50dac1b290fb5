using CollusiveModels.Graphs;

namespace CollusiveModels;

/// <summary>
/// A test on expressions, for <see cref="Algebra.If"/>. Combine tests with <c>&amp;</c>, <c>|</c> and <c>!</c>.
/// </summary>
public class Condition
{
    private readonly Expression? truth;

    internal Condition(Expression? truth) => this.truth = truth;

    /// <summary>1 where the condition holds, and 0 elsewhere.</summary>
    internal virtual Expression Truth => truth!;

    /// <summary>Both hold. The second may be undefined where the first fails.</summary>
    public static Condition operator &(Condition left, Condition right) => Join(Operation.And, left, right);

    /// <summary>Either holds. The second may be undefined where the first holds.</summary>
    public static Condition operator |(Condition left, Condition right) => Join(Operation.Or, left, right);

    /// <summary>The opposite.</summary>
    public static Condition operator !(Condition operand)
    {
        ArgumentNullException.ThrowIfNull(operand);
        return new(ExpressionBuilder.Unary(Operation.Not, operand.Truth));
    }

    /// <summary>The condition as algebra.</summary>
    public override string ToString() => Truth.ToString();

    private static Condition Join(Operation operation, Condition left, Condition right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return new(ExpressionBuilder.Binary(operation, left.Truth, right.Truth));
    }
}
