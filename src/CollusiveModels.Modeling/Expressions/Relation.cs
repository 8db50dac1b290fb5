using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

internal enum Comparison
{
    AtMost,
    AtLeast,
    EqualTo,
}

/// <summary>An equation, an inequality, or a range written <c>1 &lt;= x + y &lt;= 5</c>. Immutable.</summary>
public sealed class Relation : Condition
{
    private readonly bool startsWithNumber;

    private Relation(Expression body, double lower, double upper, bool startsWithNumber) : base(null)
    {
        (Body, Lower, Upper, this.startsWithNumber) = (body, lower, upper, startsWithNumber);
        if (!(lower <= upper) || lower == double.PositiveInfinity || upper == double.NegativeInfinity)
        {
            throw new ModelException(
                $"No value of {body.Brief()} lies between {Numbers.Text(lower)} and {Numbers.Text(upper)}. " +
                "Check the data behind these limits.");
        }

        if (body is Number { Value: var value } && !double.IsFinite(value))
            throw new ModelException($"One side of a relation is {body}. Check the data behind it.");
    }

    internal Expression Body { get; }

    internal double Lower { get; }

    internal double Upper { get; }

    /// <summary>C# makes != return the same type as ==, so it is held as "the truth of a == b is 0".</summary>
    internal bool IsNotEqual => Body.Graph?[Body.Node].Operation == Operation.Equal;

    internal override Expression Truth
    {
        get
        {
            if (IsNotEqual) return ExpressionBuilder.Unary(Operation.Not, Body);
            if (Lower == Upper) return ExpressionBuilder.Binary(Operation.Equal, Body, Upper);
            var above = double.IsFinite(Lower) ? ExpressionBuilder.Binary(Operation.LessOrEqual, Lower, Body) : null;
            var below = double.IsFinite(Upper) ? ExpressionBuilder.Binary(Operation.LessOrEqual, Body, Upper) : null;
            return above is null || below is null
                ? above ?? below ?? Number.One
                : ExpressionBuilder.Binary(Operation.And, above, below);
        }
    }

    /// <summary>Closes the range <c>lower &lt;= expression &lt;= upper</c>.</summary>
    public static Relation operator <=(Relation start, double upper)
    {
        ArgumentNullException.ThrowIfNull(start);
        return start.startsWithNumber && start.Upper == double.PositiveInfinity
            ? Between(start.Lower, start.Body, upper)
            : throw start.NotARange();
    }

    /// <summary>Closes the range <c>upper &gt;= expression &gt;= lower</c>.</summary>
    public static Relation operator >=(Relation start, double lower)
    {
        ArgumentNullException.ThrowIfNull(start);
        return start.startsWithNumber && start.Lower == double.NegativeInfinity
            ? Between(lower, start.Body, start.Upper)
            : throw start.NotARange();
    }

    /// <summary>The relation as algebra.</summary>
    public override string ToString() => IsNotEqual ? base.ToString() : ModelPrinter.Range(Lower, Body.ToString(), Upper);

    internal static Relation Between(double lower, Expression body, double upper) =>
        new(body, lower, upper, startsWithNumber: false);

    internal static Relation Of(Expression left, Comparison comparison, Expression right)
    {
        if (left is null || right is null) throw new ArgumentNullException(left is null ? nameof(left) : nameof(right));

        // The side without variables is the limit, whichever side it is written on, so that duals keep one meaning.
        var startsWithNumber = left is Number;
        if ((left.Degree == Degree.Constant && right.Degree != Degree.Constant) || (startsWithNumber && right is not Number))
        {
            (left, right) = (right, left);
            if (comparison != Comparison.EqualTo)
                comparison = comparison == Comparison.AtMost ? Comparison.AtLeast : Comparison.AtMost;
        }

        var (body, limit) = right is Number number ? (left, number.Value) : (left - right, 0);
        return new Relation(
            body, comparison == Comparison.AtMost ? double.NegativeInfinity : limit,
            comparison == Comparison.AtLeast ? double.PositiveInfinity : limit, startsWithNumber);
    }

    /// <summary>The amount by which a one-sided inequality holds, or null for an equation or a range.</summary>
    internal Expression? Slack() =>
        double.IsFinite(Lower) == double.IsFinite(Upper) ? null : double.IsFinite(Lower) ? Body - Lower : Upper - Body;

    private ModelException NotARange() =>
        new($"A range needs a number at each end, as in 1 <= x <= 5, but this one starts with {this}. " +
            "Write it as two constraints.");
}
