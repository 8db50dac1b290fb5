namespace CollusiveModels.Graphs;

/// <summary>Evaluates single expressions straight from the graph, remembering each node's value.</summary>
internal sealed class Interpreter(Graph graph, Func<int, double> variable, Func<int, double> parameter)
{
    private readonly Dictionary<int, double> values = [];

    /// <summary>An interpreter at the model's current parameter values.</summary>
    public Interpreter(Graph graph, Func<int, double> variable)
        : this(graph, variable, index => graph.Model.AllParameters[index].Value)
    {
    }

    public double Evaluate(int root)
    {
        if (values.TryGetValue(root, out var known)) return known;
        foreach (var node in graph.Reach(root, values.ContainsKey)) values[node] = Apply(node);
        return values[root];
    }

    private double Apply(int node)
    {
        var at = graph[node];
        var operands = graph.Operands(node);
        switch (at.Operation)
        {
            case Operation.Constant: return at.Number;
            case Operation.Variable: return variable(at.Left);
            case Operation.Parameter: return parameter(at.Left);
            case Operation.If: return Calculus.Choose(values[operands[0]], values[operands[1]], values[operands[2]]);
            case Operation.Sum:
                var total = 0.0;
                foreach (var operand in operands) total += values[operand];
                return total;
            default: return Calculus.Value(at.Operation, values[operands[0]], values[operands[^1]]);
        }
    }
}
