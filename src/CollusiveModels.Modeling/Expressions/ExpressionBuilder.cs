using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CollusiveModels.Graphs;

namespace CollusiveModels;

/// <summary>Makes expressions, folding numbers and dropping neutral operands. The Checked forms guard users' data.</summary>
/// <remarks>A script builds its model before the runtime would optimise this code, so it is optimised from the start.</remarks>
internal static class ExpressionBuilder
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Expression Checked(Operation operation, Expression operand)
    {
        ArgumentNullException.ThrowIfNull(operand);
        var result = Unary(operation, operand);
        if (result is Number { Value: var value } && !double.IsFinite(value) && operation != Operation.Negate)
            throw new ModelException($"{operation.FunctionName()}({operand}) is {result}. Check the data behind its argument.");
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Expression Checked(Operation operation, Expression left, Expression right)
    {
        if (left is null || right is null) throw new ArgumentNullException(left is null ? nameof(left) : nameof(right));
        if (left.Graph is null && right.Graph is null)
        {
            var result = Binary(operation, left, right);
            return double.IsNaN(result.CurrentValue) ? throw BadData(operation, left, right) : result;
        }

        if (left is Number a && !double.IsFinite(a.Value)) throw BadData(operation, left, right);
        if (right is Number b && (!double.IsFinite(b.Value) || (b.Value == 0 && operation == Operation.Divide)))
            throw BadData(operation, left, right);
        return Binary(operation, left, right);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Expression Unary(Operation operation, Expression operand)
    {
        if (operand.Graph is not { } graph) return Calculus.Value(operation, operand.CurrentValue, 0);
        if (operation == Operation.Negate && graph[operand.Node].Operation == Operation.Negate)
            return Handle(graph, graph[operand.Node].Left);
        return new Expression(graph, graph.AddUnary(operation, operand.Node));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Expression Binary(Operation operation, Expression left, Expression right)
    {
        var graph = CommonGraph(left, right);
        if (graph is null) return Calculus.Value(operation, left.CurrentValue, right.CurrentValue);
        var simpler = left is Number a ? WithLeftNumber(operation, a.Value, right)
            : right is Number b ? WithRightNumber(operation, left, b.Value)
            : operation == Operation.Multiply && left.Node == right.Node ? Unary(Operation.Square, left)
            : null;
        return simpler ?? new Expression(graph, graph.AddBinary(operation, left.NodeIn(graph), right.NodeIn(graph)));
    }

    public static Expression If(Expression condition, Expression whenTrue, Expression whenFalse)
    {
        if (condition.Graph is not { } graph) return condition.CurrentValue != 0 ? whenTrue : whenFalse;
        CommonGraph(condition, whenTrue);
        CommonGraph(condition, whenFalse);
        if (whenTrue is Number && whenTrue.Equals(whenFalse)) return whenTrue;
        return new Expression(graph, graph.AddIf(condition.Node, whenTrue.NodeIn(graph), whenFalse.NodeIn(graph)));
    }

    public static Expression Sum(IEnumerable<Expression> terms)
    {
        List<int> nodes = [];
        Expression? first = null;
        var constant = 0.0;
        foreach (var term in terms)
        {
            ArgumentNullException.ThrowIfNull(term);
            if (term is Number number)
            {
                constant += number.Value;
                continue;
            }

            CommonGraph(first ??= term, term);
            nodes.Add(term.Node);
        }

        if (first?.Graph is not { } graph) return constant;
        var sum = nodes.Count == 1 ? first : new Expression(graph, graph.AddSum(CollectionsMarshal.AsSpan(nodes)));
        return Binary(Operation.Add, sum, constant);
    }

    /// <summary>The expression for an existing node: a number, or the model's own object for a variable or parameter.</summary>
    public static Expression Handle(Graph graph, int node) => graph[node].Operation switch
    {
        Operation.Constant => graph[node].Number,
        Operation.Variable => graph.Model.AllVariables[graph[node].Left],
        Operation.Parameter => graph.Model.AllParameters[graph[node].Left],
        _ => new Expression(graph, node),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Expression? WithLeftNumber(Operation operation, double left, Expression right) => (operation, left) switch
    {
        (Operation.Add, 0) or (Operation.Multiply, 1) => right,
        (Operation.Subtract, 0) or (Operation.Multiply, -1) => Unary(Operation.Negate, right),
        (Operation.Multiply or Operation.Divide, 0) => Number.Zero,
        _ => null,
    };

    private static Expression? WithRightNumber(Operation operation, Expression left, double right) => (operation, right) switch
    {
        (Operation.Add or Operation.Subtract, 0) or (Operation.Multiply or Operation.Divide or Operation.Power, 1) => left,
        (Operation.Multiply, -1) => Unary(Operation.Negate, left),
        (Operation.Multiply, 0) => Number.Zero,
        (Operation.Power, 0) => Number.One,
        (Operation.Power, 2) => Unary(Operation.Square, left),
        _ => null,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Graph? CommonGraph(Expression left, Expression right)
    {
        if (left.Graph is null) return right.Graph;
        if (right.Graph is not null && right.Graph != left.Graph) ThrowMixedModels(left, right);
        return left.Graph;
    }

    [DoesNotReturn]
    private static void ThrowMixedModels(Expression left, Expression right) => throw new ModelException(
        $"{left.Brief()} belongs to model \"{left.Graph!.Model.Name}\", but {right.Brief()} belongs to model " +
        $"\"{right.Graph!.Model.Name}\". Use variables and parameters of one model, or copy the expression with a Substitution.");

    private static ModelException BadData(Operation operation, Expression left, Expression right) => new(
        $"{operation}({left.Brief()}, {right.Brief()}) has no finite value. Check the data behind the number.");
}
