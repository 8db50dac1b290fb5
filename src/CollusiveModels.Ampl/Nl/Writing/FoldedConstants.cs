using System.Runtime.CompilerServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>
/// The values of the nodes that have no variable, at the parameters' present values: a .nl file has no parameters.
/// </summary>
internal sealed class FoldedConstants(Graph graph)
{
    private readonly Interpreter interpreter = new(graph, _ => double.NaN);

    public double this[int node]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => graph[node].Operation == Operation.Constant ? graph[node].Number : Evaluate(node);
    }

    public ModelException Undefined(string owner) => new(
        $"{owner} of model \"{graph.Model.Name}\" has a coefficient or a constant that is NaN or infinite. "
        + "Check its data, and the values of its parameters.");

    private double Evaluate(int node) =>
        graph[node].Operation == Operation.Parameter ? graph.Model.AllParameters[graph[node].Left].Value
            : interpreter.Evaluate(node);
}
