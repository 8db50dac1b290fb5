using CollusiveModels.Graphs;
using static CollusiveModels.Algebra;

namespace CollusiveModels;

/// <summary>Reverse-mode differentiation that yields expressions, and shares the original's nodes.</summary>
internal sealed class SymbolicGradient
{
    private readonly Graph graph;
    private readonly HashSet<int> dependent;
    private readonly Dictionary<int, List<Flow>> inflows = [];

    private SymbolicGradient(Graph graph, IEnumerable<int> variables) => (this.graph, dependent) = (graph, [.. variables]);

    public static Expression[] Of(Expression expression, Variable[] variables)
    {
        if (expression.Graph is not { } graph) return [.. variables.Select(_ => Number.Zero)];
        foreach (var variable in variables) graph.Model.CheckOwns(variable);
        var gradient = new SymbolicGradient(graph, variables.Select(variable => variable.Node));
        gradient.Sweep(expression.Node);
        return [.. variables.Select(variable => gradient.Adjoint(variable.Node))];
    }

    private void Sweep(int root)
    {
        var nodes = graph.Reach(root, node => graph[node].Degree == Degree.Constant);
        foreach (var node in nodes.Where(node => !graph[node].Operation.IsStep()))
        {
            foreach (var operand in graph.Operands(node))
            {
                if (dependent.Contains(operand)) dependent.Add(node);
            }
        }

        inflows[root] = [new Flow(Number.One, null)];
        foreach (var node in Enumerable.Reverse(nodes))
        {
            if (graph[node].Operation.IsLeaf() || !dependent.Contains(node) || !inflows.TryGetValue(node, out var flows))
                continue;
            Spread(node,
                flows.Count == 1 ? flows[0] : new Flow(Adjoint(node), Guard.AnyOf([.. flows.Select(flow => flow.Guard)])));
        }
    }

    private Expression Adjoint(int node) => !inflows.TryGetValue(node, out var flows) ? Number.Zero
        : ExpressionBuilder.Sum(
            flows.Select(flow => flow.Guard is null ? flow.Value : ExpressionBuilder.If(flow.Guard.Holds.Truth, flow.Value, 0)));

    private void Spread(int node, Flow flow)
    {
        var operation = graph[node].Operation;
        var operands = graph.Operands(node).ToArray();
        var (value, a, b) = (Handle(node), Handle(operands[0]), Handle(operands[^1]));
        if (operation.IsChoice())
        {
            var first = operation == Operation.If ? new Condition(a) : operation == Operation.Min ? a <= b : a >= b;
            Send(operands[^2], flow with { Guard = new Guard(first, flow.Guard, node) });
            Send(operands[^1], flow with { Guard = new Guard(!first, flow.Guard, node) });
            return;
        }

        for (var k = 0; k < operands.Length; k++)
        {
            if (!dependent.Contains(operands[k])) continue;
            if (operation == Operation.Divide && k == 1)
            {
                // In this order, since value / b alone can underflow.
                Send(operands[k], flow with { Value = -ExpressionBuilder.Binary(Operation.Multiply, flow.Value, value) / b });
                continue;
            }

            var partial = k == 0 ? FirstPartial(operation, a, b, value) : LaterPartial(operation, a, b, value);
            Send(operands[k], flow with { Value = ExpressionBuilder.Binary(Operation.Multiply, flow.Value, partial) });
        }
    }

    private static Expression FirstPartial(Operation operation, Expression a, Expression b, Expression value) => operation switch
    {
        Operation.Add or Operation.Subtract or Operation.Sum => 1,
        Operation.Negate => -1,
        Operation.Multiply => b,
        Operation.Divide => 1 / b,
        Operation.Square => 2 * a,
        Operation.Power => ExpressionBuilder.If((b == 0).Truth, 0, b * Pow(a, b - 1)),
        Operation.Abs => If(a < 0, -1, 1),
        Operation.Sqrt => 0.5 / value,
        Operation.Exp => value,
        Operation.Log => 1 / a,
        Operation.Log10 => 1 / Math.Log(10) / a,
        Operation.Sin => Cos(a),
        Operation.Cos => -Sin(a),
        Operation.Tan => 1 + Square(value),
        Operation.Asin => 1 / Sqrt(1 - Square(a)),
        Operation.Acos => -1 / Sqrt(1 - Square(a)),
        Operation.Atan => 1 / (1 + Square(a)),
        Operation.Sinh => Cosh(a),
        Operation.Cosh => Sinh(a),
        Operation.Tanh => 1 - Square(value),
        Operation.Asinh => 1 / Sqrt(Square(a) + 1),
        Operation.Acosh => 1 / Sqrt(Square(a) - 1),
        Operation.Atanh => 1 / (1 - Square(a)),
        Operation.Atan2 => b / (Square(a) + Square(b)),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private static Expression LaterPartial(Operation operation, Expression a, Expression b, Expression value) => operation switch
    {
        Operation.Add or Operation.Sum => 1,
        Operation.Subtract => -1,
        Operation.Multiply => a,
        Operation.Power => ExpressionBuilder.If(
            (a == 0).Truth, 0, ExpressionBuilder.Binary(Operation.Multiply, value, ExpressionBuilder.Unary(Operation.Log, a))),
        Operation.Atan2 => -a / (Square(a) + Square(b)),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    private void Send(int node, Flow flow)
    {
        if (!dependent.Contains(node)) return;
        if (!inflows.TryGetValue(node, out var flows)) inflows[node] = flows = [];
        flows.Add(flow);
    }

    private Expression Handle(int node) => ExpressionBuilder.Handle(graph, node);

    /// <summary>A part of an adjoint. It counts only where its guard holds, since elsewhere it may be undefined.</summary>
    private readonly record struct Flow(Expression Value, Guard? Guard);

    /// <summary>One side of a choice, inside the guard of the choice itself.</summary>
    private sealed class Guard(Condition side, Guard? outer, int choice)
    {
        public Condition Holds { get; } = outer is null ? side : outer.Holds & side;

        private Guard? Outer => outer;

        private int Choice => choice;

        /// <summary>Null stands for always. The two sides of a choice merge, which keeps nested guards short.</summary>
        public static Guard? AnyOf(Guard?[] guards)
        {
            if (guards.Contains(null)) return null;
            Guard[] distinct = [.. guards.OfType<Guard>().Distinct()];
            if (distinct.Length == 1) return distinct[0];
            var choices = distinct.GroupBy(guard => guard.Choice).ToArray();
            if (choices.Length < distinct.Length)
                return AnyOf([.. choices.Select(sides => sides.Count() == 2 ? sides.First().Outer : sides.First())]);
            var union = distinct.Select(guard => guard.Holds).Aggregate((a, b) => a | b);
            return new Guard(union, null, union.Truth.Node);
        }
    }
}
