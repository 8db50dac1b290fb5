using CollusiveModels.Graphs;
using static CollusiveModels.ExpressionBuilder;

namespace CollusiveModels;

/// <summary>The functions of the modelling language. Bring them in with <c>using static CollusiveModels.Algebra;</c>.</summary>
public static class Algebra
{
    /// <summary>The sum of the terms; 0 if there are none.</summary>
    public static Expression Sum(params IEnumerable<Expression> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return ExpressionBuilder.Sum(terms.Select((term, position) => Finite(term, position)));
    }

    /// <summary>The sum of a term over keys.</summary>
    public static Expression Sum<TKey>(IEnumerable<TKey> keys, Func<TKey, Expression> term) =>
        ExpressionBuilder.Sum(Over(keys, term));

    /// <summary>The sum of a term over a sparse set of pairs.</summary>
    public static Expression Sum<TKey1, TKey2>(IEnumerable<(TKey1, TKey2)> keys, Func<TKey1, TKey2, Expression> term) =>
        Sum(keys, key => term(key.Item1, key.Item2));

    /// <summary>The sum of a term over all pairs of keys.</summary>
    public static Expression Sum<TKey1, TKey2>(
        IEnumerable<TKey1> first, IEnumerable<TKey2> second, Func<TKey1, TKey2, Expression> term) =>
        Sum(Keys.Product(first, second), term);

    /// <summary>The sum of a term over all triples of keys.</summary>
    public static Expression Sum<TKey1, TKey2, TKey3>(
        IEnumerable<TKey1> first, IEnumerable<TKey2> second, IEnumerable<TKey3> third,
        Func<TKey1, TKey2, TKey3, Expression> term) =>
        Sum(Keys.Product(first, second, third), key => term(key.Item1, key.Item2, key.Item3));

    /// <summary>The product of the factors; 1 if there are none.</summary>
    public static Expression Product(params IEnumerable<Expression> factors) => Fold(Operation.Multiply, factors) ?? Number.One;

    /// <summary>The product of a factor over keys.</summary>
    public static Expression Product<TKey>(IEnumerable<TKey> keys, Func<TKey, Expression> factor) => Product(Over(keys, factor));

    /// <summary>The least of the operands. At a tie the derivative is the first one's.</summary>
    public static Expression Min(params IEnumerable<Expression> operands) =>
        Fold(Operation.Min, operands) ?? throw new ModelException("Min has no operands. Give it at least one.");

    /// <summary>The least of an operand over keys.</summary>
    public static Expression Min<TKey>(IEnumerable<TKey> keys, Func<TKey, Expression> operand) => Min(Over(keys, operand));

    /// <summary>The greatest of the operands. At a tie the derivative is the first one's.</summary>
    public static Expression Max(params IEnumerable<Expression> operands) =>
        Fold(Operation.Max, operands) ?? throw new ModelException("Max has no operands. Give it at least one.");

    /// <summary>The greatest of an operand over keys.</summary>
    public static Expression Max<TKey>(IEnumerable<TKey> keys, Func<TKey, Expression> operand) => Max(Over(keys, operand));

    /// <summary>One of two values. The one not chosen may be undefined, and so may its derivatives.</summary>
    public static Expression If(Condition condition, Expression whenTrue, Expression whenFalse)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return ExpressionBuilder.If(condition.Truth, Finite(whenTrue, nameof(whenTrue)), Finite(whenFalse, nameof(whenFalse)));
    }

    /// <summary>x to a power. x⁰ is 1, at x = 0 too.</summary>
    public static Expression Pow(Expression x, Expression exponent) => Checked(Operation.Power, x, exponent);

    /// <summary>The angle of the point (x, y), from −π to π.</summary>
    public static Expression Atan2(Expression y, Expression x) => Checked(Operation.Atan2, y, x);

    /// <summary>x².</summary>
    public static Expression Square(Expression x) => Checked(Operation.Square, x);

    /// <summary>The square root.</summary>
    public static Expression Sqrt(Expression x) => Checked(Operation.Sqrt, x);

    /// <summary>The absolute value; its derivative at 0 is taken as 1.</summary>
    public static Expression Abs(Expression x) => Checked(Operation.Abs, x);

    /// <summary>eˣ.</summary>
    public static Expression Exp(Expression x) => Checked(Operation.Exp, x);

    /// <summary>The natural logarithm.</summary>
    public static Expression Log(Expression x) => Checked(Operation.Log, x);

    /// <summary>The logarithm to base 10.</summary>
    public static Expression Log10(Expression x) => Checked(Operation.Log10, x);

    /// <summary>The sine of an angle in radians.</summary>
    public static Expression Sin(Expression x) => Checked(Operation.Sin, x);

    /// <summary>The cosine of an angle in radians.</summary>
    public static Expression Cos(Expression x) => Checked(Operation.Cos, x);

    /// <summary>The tangent of an angle in radians.</summary>
    public static Expression Tan(Expression x) => Checked(Operation.Tan, x);

    /// <summary>The inverse sine.</summary>
    public static Expression Asin(Expression x) => Checked(Operation.Asin, x);

    /// <summary>The inverse cosine.</summary>
    public static Expression Acos(Expression x) => Checked(Operation.Acos, x);

    /// <summary>The inverse tangent.</summary>
    public static Expression Atan(Expression x) => Checked(Operation.Atan, x);

    /// <summary>The hyperbolic sine.</summary>
    public static Expression Sinh(Expression x) => Checked(Operation.Sinh, x);

    /// <summary>The hyperbolic cosine.</summary>
    public static Expression Cosh(Expression x) => Checked(Operation.Cosh, x);

    /// <summary>The hyperbolic tangent.</summary>
    public static Expression Tanh(Expression x) => Checked(Operation.Tanh, x);

    /// <summary>The inverse hyperbolic sine.</summary>
    public static Expression Asinh(Expression x) => Checked(Operation.Asinh, x);

    /// <summary>The inverse hyperbolic cosine.</summary>
    public static Expression Acosh(Expression x) => Checked(Operation.Acosh, x);

    /// <summary>The inverse hyperbolic tangent.</summary>
    public static Expression Atanh(Expression x) => Checked(Operation.Atanh, x);

    /// <summary>The nearest integer at or below x.</summary>
    public static Expression Floor(Expression x) => Checked(Operation.Floor, x);

    /// <summary>The nearest integer at or above x.</summary>
    public static Expression Ceiling(Expression x) => Checked(Operation.Ceiling, x);

    /// <summary>The partial derivative, as an expression.</summary>
    public static Expression Derivative(Expression expression, Variable variable) => Gradient(expression, [variable])[0];

    /// <summary>
    /// The partial derivatives, as expressions, in time proportional to the size of <paramref name="expression"/>.
    /// </summary>
    public static IReadOnlyList<Expression> Gradient(Expression expression, IEnumerable<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(expression);
        ArgumentNullException.ThrowIfNull(variables);
        return SymbolicGradient.Of(expression, [.. variables]);
    }

    /// <summary>
    /// The expression with a variable or parameter replaced. To replace several, use a <see cref="Substitution"/>.
    /// </summary>
    public static Expression Substitute(Expression expression, Expression symbol, Expression replacement) =>
        new Substitution().Replace(symbol, replacement).Apply(expression);

    private static IEnumerable<Expression> Over<TKey>(IEnumerable<TKey> keys, Func<TKey, Expression> term)
    {
        ArgumentNullException.ThrowIfNull(keys);
        ArgumentNullException.ThrowIfNull(term);
        return keys.Select(key => Finite(term(key), key));
    }

    private static Expression Finite<TKey>(Expression term, TKey key) =>
        term is null || (term is Number number && !double.IsFinite(number.Value))
            ? throw new ModelException(
                $"The term for [{Keys.Text(key)}] is {term?.ToString() ?? "null"}. Check the data behind it.")
            : term;

    /// <summary>Joins neighbours pairwise: a balanced tree keeps the intermediate gradients short.</summary>
    private static Expression? Fold(Operation operation, IEnumerable<Expression> operands)
    {
        ArgumentNullException.ThrowIfNull(operands);
        List<Expression> level = [.. operands];
        while (level.Count > 1)
            level = [.. level.Chunk(2).Select(pair => pair.Length == 1 ? pair[0] : Checked(operation, pair[0], pair[1]))];
        return level.FirstOrDefault();
    }
}
