using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>Traces a NaN or an infinity back to the operation that made it.</summary>
internal static class UndefinedValues
{
    /// <summary>
    /// Such as "the log of -0.3 in profit[B]", or "the derivative of the sqrt of 0 in the objective".
    /// Null if all values and derivatives are defined at the point.
    /// </summary>
    public static string? Describe(Model model, double[] point)
    {
        if (Array.FindIndex(point, value => !double.IsFinite(value)) is >= 0 and var bad)
            return $"the value {Numbers.Brief(point[bad])} of {model.AllVariables[bad].Name}";

        var (graph, roots) = (model.Graph, model.Roots());
        var interpreter = new Interpreter(graph, index => point[index]);
        string Place(int root) => root < model.AllConstraints.Count ? model.AllConstraints[root].Name
            : model.ObjectiveName == "objective" ? "the objective" : $"the objective {model.ObjectiveName}";
        for (var root = 0; root < roots.Length; root++)
        {
            if (!double.IsFinite(interpreter.Evaluate(roots[root])))
                return $"{Phrase(graph, interpreter, Origin(graph, interpreter, roots[root]))} in {Place(root)}";
        }

        foreach (var isSecond in (ReadOnlySpan<bool>)[false, true])
        {
            HashSet<int> seen = [];
            for (var root = 0; root < roots.Length; root++)
            {
                if (Singularity(graph, interpreter, roots[root], isSecond, seen) is { } node)
                    return $"the {(isSecond ? "second " : "")}derivative of {Phrase(graph, interpreter, node)} in {Place(root)}";
            }
        }

        return null;
    }

    private static int Origin(Graph graph, Interpreter interpreter, int node)
    {
        while (true)
        {
            var undefined = Array.FindAll(OperandsInUse(graph, interpreter, node), operand =>
                !double.IsFinite(interpreter.Evaluate(operand)));
            if (undefined.Length == 0) return node;
            node = undefined[0];
        }
    }

    private static int? Singularity(Graph graph, Interpreter interpreter, int root, bool isSecond, HashSet<int> seen)
    {
        var pending = new Stack<int>([root]);
        while (pending.TryPop(out var node))
        {
            var operation = graph[node].Operation;
            if (graph[node].Degree <= Degree.Linear || operation.IsStep() || !seen.Add(node)) continue;
            var operands = OperandsInUse(graph, interpreter, node);
            foreach (var operand in operands) pending.Push(operand);
            if (operation is Operation.Sum or Operation.If) continue;

            var partials = Calculus.Derivatives(
                operation, interpreter.Evaluate(operands[0]), interpreter.Evaluate(operands[^1]), interpreter.Evaluate(node));
            var (a, b) = (graph[operands[0]].Degree != Degree.Constant, graph[operands[^1]].Degree != Degree.Constant);
            var total = isSecond
                ? (a ? partials.AA : 0) + (a && b ? partials.AB : 0) + (b ? partials.BB : 0)
                : (a ? partials.A : 0) + (b ? partials.B : 0);
            if (!double.IsFinite(total)) return node;
        }

        return null;
    }

    private static int[] OperandsInUse(Graph graph, Interpreter interpreter, int node)
    {
        var operands = graph.Operands(node);
        return graph[node].Operation == Operation.If
            ? [operands[0], operands[interpreter.Evaluate(operands[0]) != 0 ? 1 : 2]]
            : operands.ToArray();
    }

    private static string Phrase(Graph graph, Interpreter interpreter, int node)
    {
        var operation = graph[node].Operation;
        var values = Array.ConvertAll(graph.Operands(node).ToArray(), operand => Numbers.Brief(interpreter.Evaluate(operand)));
        return operation switch
        {
            Operation.Constant => $"the number {Numbers.Brief(graph[node].Number)}",
            Operation.Divide => $"{values[0]} divided by {values[1]}",
            Operation.Power => $"{values[0]} to the power {values[1]}",
            Operation.Multiply => $"{values[0]} times {values[1]}",
            Operation.Add or Operation.Subtract or Operation.Sum => "a sum that overflows",
            _ => $"the {operation.FunctionName()} of {string.Join(" and ", values)}",
        };
    }
}
