using CollusiveModels.Graphs;

namespace CollusiveModels.OrTools.Convexity;

/// <summary>Interval arithmetic: the values that each node in use can take within the variables' bounds.</summary>
internal sealed class Ranges
{
    private readonly Graph graph;
    private readonly Interval[] ranges;

    public Ranges(Model model, int[] uses)
    {
        (graph, ranges, Constants) = (model.Graph, new Interval[model.Graph.Count], new double[model.Graph.Count]);
        var interpreter = new Interpreter(graph, _ => double.NaN);
        for (var node = 0; node < ranges.Length; node++)
        {
            if (uses[node] == 0) continue;
            var at = graph[node];
            if (at.Degree == Degree.Constant)
                Constants[node] = at.Operation == Operation.Constant ? at.Number : interpreter.Evaluate(node);
            ranges[node] = at.Degree == Degree.Constant ? Interval.Around(Constants[node])
                : at.Operation == Operation.Variable ? new(model.AllVariables[at.Left].Lower, model.AllVariables[at.Left].Upper)
                : Derive(node, at.Operation, graph.Operands(node));
        }
    }

    /// <summary>The value of each node without variables, at the parameters' current values.</summary>
    public double[] Constants { get; }

    public Interval this[int node] => ranges[node];

    private Interval Derive(int node, Operation operation, ReadOnlySpan<int> operands)
    {
        if (operation == Operation.Sum)
        {
            var sum = new Interval(0, 0);
            foreach (var operand in operands) sum += ranges[operand];
            return sum;
        }

        var (a, b) = (ranges[operands[0]], ranges[operands[^1]]);
        return operation switch
        {
            Operation.If => a.IsPoint ? ranges[operands[a.Lower != 0 ? 1 : 2]] : Interval.All,
            _ when a.IsPoint && b.IsPoint => Interval.Around(Calculus.Value(operation, a.Lower, b.Lower)),
            Operation.Negate => -a,
            Operation.Add => a + b,
            Operation.Subtract => a + -b,
            Operation.Multiply => operands[0] == operands[1] ? (a * a).Within(Interval.Nonnegative) : a * b,
            Operation.Divide => b.Lower >= 0 ? a * new Interval(1 / b.Upper, 1 / Math.Abs(b.Lower))
                : b.Upper <= 0 ? a * new Interval(-1 / Math.Abs(b.Upper), 1 / b.Lower) : Interval.All,
            Operation.Abs => Interval.Around(Math.Abs(a.Lower), Math.Abs(a.Upper), Math.Abs(a.Clamp(0))),
            Operation.Min => new(Math.Min(a.Lower, b.Lower), Math.Min(a.Upper, b.Upper)),
            Operation.Max => new(Math.Max(a.Lower, b.Lower), Math.Max(a.Upper, b.Upper)),
            _ => Curve.Of(graph, node, this)?.Curve.Image ?? Interval.All,
        };
    }
}
