using CollusiveModels.Graphs;
using static CollusiveModels.ExpressionBuilder;

namespace CollusiveModels.Ampl;

/// <summary>What each .nl operator means in the operations of the expression graph.</summary>
internal static class NlOperators
{
    /// <summary>The arity of an operator whose operands are counted on the next line.</summary>
    public const int Counted = -1;

    /// <summary>The number of operands, <see cref="Counted"/>, or 0 for an operator that has no translation.</summary>
    public static int Arity(NlOpcode opcode) => opcode switch
    {
        NlOpcode.Sum or NlOpcode.Min or NlOpcode.Max or NlOpcode.Count or NlOpcode.NumberOf or NlOpcode.All or NlOpcode.Any =>
            Counted,
        NlOpcode.If or NlOpcode.Implies => 3,
        NlOpcode.Remainder or NlOpcode.PositiveDifference or NlOpcode.Quotient or NlOpcode.Round or NlOpcode.Truncate
            or NlOpcode.GreaterOrEqual or NlOpcode.Greater or NlOpcode.NotEqual or NlOpcode.Iff
            or NlOpcode.AtLeast or NlOpcode.AtMost
            or (>= NlOpcode.Exactly and <= NlOpcode.NotExactly) => 2,
        _ => NlOperations.OperationOf(opcode) is var operation && operation.IsUnary() ? 1 : operation.IsBinary() ? 2 : 0,
    };

    /// <summary>Names an operator that exists but has no translation; null for a number that is no operator.</summary>
    public static string? Untranslated(NlOpcode opcode) => opcode switch
    {
        NlOpcode.AllDifferent or NlOpcode.NotAllDifferent => "the logical constraint alldiff",
        NlOpcode.IfString or NlOpcode.NumberOfStrings => "string expressions",
        NlOpcode.Precision => "the function precision",
        > NlOpcode.NotAllDifferent and <= (NlOpcode)83 =>
            $"operator {(int)opcode}, whose meaning differs between AMPL's libraries",
        _ => null,
    };

    public static Expression Apply(NlOpcode opcode, ReadOnlySpan<Expression> operands)
    {
        var operation = NlOperations.OperationOf(opcode);
        if (operation is > Operation.Parameter and < Operation.Not) return Unary(operation, operands[0]);
        if (operation is >= Operation.Add and <= Operation.Atan2) return Binary(operation, operands[0], operands[1]);
        return operation == Operation.Sum ? Sum(operands.ToArray()) : Compose(opcode, operands.ToArray());
    }

    /// <summary>With slopes s and breakpoints b, and 0 at 0: s₀x + Σ (sᵢ₊₁ − sᵢ)(max(x − bᵢ, 0) − max(−bᵢ, 0)).</summary>
    public static Expression PiecewiseLinear(double[] slopesAndBreaks, Expression x)
    {
        List<Expression> terms = [Binary(Operation.Multiply, slopesAndBreaks[0], x)];
        for (var k = 1; k < slopesAndBreaks.Length; k += 2)
        {
            var (kink, change) = (slopesAndBreaks[k], slopesAndBreaks[k + 1] - slopesAndBreaks[k - 1]);
            terms.Add(Binary(Operation.Multiply, change, PositiveDifference(x, kink)));
            terms.Add(-change * Math.Max(-kink, 0));
        }
        return Sum(terms);
    }

    private static Expression Compose(NlOpcode opcode, Expression[] operands)
    {
        var (a, b) = (operands[0], operands[^1]);
        return opcode switch
        {
            NlOpcode.If => If(Truth(a), operands[1], b),
            NlOpcode.Min => Fold(Operation.Min, operands),
            NlOpcode.Max => Fold(Operation.Max, operands),
            NlOpcode.PositiveDifference => PositiveDifference(a, b),
            NlOpcode.Quotient => Truncate(Binary(Operation.Divide, a, b)),
            NlOpcode.Remainder =>
                Binary(Operation.Subtract, a, Binary(Operation.Multiply, b, Truncate(Binary(Operation.Divide, a, b)))),
            NlOpcode.Truncate => AtDecimals(Truncate, a, b),
            NlOpcode.Round => AtDecimals(Round, a, b),
            NlOpcode.Count => Sum(operands.Select(operand => If(Truth(operand), 1, 0))),
            NlOpcode.NumberOf => Sum(operands.Skip(1).Select(operand => If(Binary(Operation.Equal, a, operand), 1, 0))),
            NlOpcode.Less or NlOpcode.NotAtMost => Binary(Operation.Less, a, b),
            NlOpcode.LessOrEqual or NlOpcode.AtLeast => Binary(Operation.LessOrEqual, a, b),
            NlOpcode.Greater or NlOpcode.NotAtLeast => Binary(Operation.Less, b, a),
            NlOpcode.GreaterOrEqual or NlOpcode.AtMost => Binary(Operation.LessOrEqual, b, a),
            NlOpcode.Equal or NlOpcode.Exactly => Binary(Operation.Equal, a, b),
            NlOpcode.NotEqual or NlOpcode.NotExactly => Not(Binary(Operation.Equal, a, b)),
            NlOpcode.Not => Not(Truth(a)),
            NlOpcode.And or NlOpcode.All => Fold(Operation.And, operands.Select(Truth)),
            NlOpcode.Or or NlOpcode.Any => Fold(Operation.Or, operands.Select(Truth)),
            NlOpcode.Implies => Either(Truth(a), Truth(operands[1]), Truth(b)),
            NlOpcode.Iff => Either(Truth(a), Truth(b), Not(Truth(b))),
            _ => throw new ArgumentOutOfRangeException(nameof(opcode)),
        };
    }

    private static Expression Fold(Operation operation, IEnumerable<Expression> operands) =>
        operands.Aggregate((left, right) => Binary(operation, left, right));

    private static Expression PositiveDifference(Expression a, Expression b) =>
        Binary(Operation.Max, Binary(Operation.Subtract, a, b), 0);

    private static Expression Truncate(Expression x) =>
        If(Binary(Operation.Less, x, 0), Unary(Operation.Ceiling, x), Unary(Operation.Floor, x));

    private static Expression Round(Expression x) =>
        Truncate(Binary(Operation.Add, x, If(Binary(Operation.Less, x, 0), -0.5, 0.5)));

    private static Expression AtDecimals(Func<Expression, Expression> toWhole, Expression x, Expression decimals)
    {
        var scale = Binary(Operation.Power, 10, decimals);
        return Binary(Operation.Divide, toWhole(Binary(Operation.Multiply, x, scale)), scale);
    }

    private static Expression Not(Expression condition) => Unary(Operation.Not, condition);

    private static Expression Either(Expression condition, Expression whenTrue, Expression whenFalse) =>
        Binary(Operation.Or, Binary(Operation.And, condition, whenTrue), Binary(Operation.And, Not(condition), whenFalse));

    /// <summary>A number stands for the condition that it is not 0.</summary>
    private static Expression Truth(Expression operand) =>
        operand.Graph is { } graph && graph[operand.Node].Operation.IsCondition() ? operand
            : Not(Binary(Operation.Equal, operand, 0));
}
