using System.Diagnostics.CodeAnalysis;
using CollusiveModels.Graphs;
using CollusiveModels.Printing;
using static CollusiveModels.ExpressionBuilder;

namespace CollusiveModels;

/// <summary>
/// A formula in one model's variables and parameters, or a plain number. Immutable: an expression used in many
/// places is stored, and evaluated, once. Comparisons make a <see cref="Relation"/>, so test for null with <c>is null</c>.
/// </summary>
public class Expression
{
    internal Expression(Graph? graph, int node) => (Graph, Node) = (graph, node);

    /// <summary>Null for a plain number, which belongs to no model.</summary>
    internal Graph? Graph { get; }

    internal int Node { get; }

    internal Degree Degree => Graph is null ? Degree.Constant : Graph[Node].Degree;

    /// <summary>The value of an expression of constant degree, at the current parameter values.</summary>
    internal double CurrentValue => this switch
    {
        Number number => number.Value,
        Parameter parameter => parameter.Value,
        _ => new Interpreter(Graph!, _ => double.NaN).Evaluate(Node),
    };

    /// <summary>A number as an expression.</summary>
    public static implicit operator Expression(double value) => new Number(value);

    /// <summary>The sum.</summary>
    public static Expression operator +(Expression left, Expression right) => Checked(Operation.Add, left, right);

    /// <summary>The difference.</summary>
    public static Expression operator -(Expression left, Expression right) => Checked(Operation.Subtract, left, right);

    /// <summary>The product.</summary>
    public static Expression operator *(Expression left, Expression right) => Checked(Operation.Multiply, left, right);

    /// <summary>The quotient.</summary>
    public static Expression operator /(Expression left, Expression right) => Checked(Operation.Divide, left, right);

    /// <summary>The negation.</summary>
    public static Expression operator -(Expression operand) => Checked(Operation.Negate, operand);

    /// <summary>The expression itself.</summary>
    public static Expression operator +(Expression operand) => operand;

    /// <summary>An inequality, for a constraint or a condition.</summary>
    public static Relation operator <=(Expression left, Expression right) => Relation.Of(left, Comparison.AtMost, right);

    /// <summary>An inequality, for a constraint or a condition.</summary>
    public static Relation operator >=(Expression left, Expression right) => Relation.Of(left, Comparison.AtLeast, right);

    /// <summary>An equation, for a constraint or a condition.</summary>
    public static Relation operator ==(Expression left, Expression right) => Relation.Of(left, Comparison.EqualTo, right);

    /// <summary>A condition for <see cref="Algebra.If"/>. It cannot be a constraint.</summary>
    public static Relation operator !=(Expression left, Expression right) =>
        Relation.Between(0, Checked(Operation.Equal, left, right), 0);

    /// <summary>A condition for <see cref="Algebra.If"/>. A constraint needs <c>&lt;=</c>.</summary>
    public static Condition operator <(Expression left, Expression right) => new(Checked(Operation.Less, left, right));

    /// <summary>A condition for <see cref="Algebra.If"/>. A constraint needs <c>&gt;=</c>.</summary>
    public static Condition operator >(Expression left, Expression right) => new(Checked(Operation.Less, right, left));

    /// <summary>Whether both are the very same expression. Formulas built apart are not equal, however alike.</summary>
    public override bool Equals([NotNullWhen(true)] object? obj) => obj is Expression other && Graph == other.Graph
        && (Graph is null ? CurrentValue.Equals(other.CurrentValue) : Node == other.Node);

    /// <inheritdoc/>
    public override int GetHashCode() => Graph is null ? CurrentValue.GetHashCode() : Node;

    /// <summary>The expression as algebra, with the model's names.</summary>
    public override string ToString() => AlgebraWriter.Describe(this);

    /// <summary>The start of the text, for messages.</summary>
    internal string Brief()
    {
        const int Length = 60;
        var text = ToString();
        return text.Length <= Length ? text : text[..Length] + "...";
    }

    /// <summary>This expression's node in a graph that it, or being a number nothing, belongs to.</summary>
    internal int NodeIn(Graph graph) => Graph is null ? graph.AddConstant(((Number)this).Value) : Node;
}

internal sealed class Number(double value) : Expression(null, 0)
{
    public static readonly Expression Zero = new Number(0);
    public static readonly Expression One = new Number(1);
    public static readonly Expression Infinity = new Number(double.PositiveInfinity);
    public static readonly Expression MinusInfinity = new Number(double.NegativeInfinity);

    public double Value { get; } = value;
}
