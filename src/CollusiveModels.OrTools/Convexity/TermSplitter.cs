using CollusiveModels.Graphs;

namespace CollusiveModels.OrTools.Convexity;

/// <summary>An expression as constant + Σ coefficient·node, with the linear nodes apart.</summary>
internal sealed record Split(double Constant, List<Term> Linear, List<Term> Nonlinear);

/// <summary>
/// Opens sums and constant multiples, where parameters and fixed variables count as constants. Shared nonlinear sums are
/// opened too, since a sum can be convex though its parts are not.
/// </summary>
internal sealed class TermSplitter(Graph graph, int[] uses, Ranges ranges)
{
    private readonly AffineExpander expander = new(graph, uses, ranges.Constants);
    private readonly PriorityQueue<int, int> latestFirst = new();
    private readonly Dictionary<int, double> weights = [];

    /// <param name="root">The expression.</param>
    /// <param name="toVariables">Whether shared linear expressions are opened as well, which leaves only variables.</param>
    public Split Open(int root, bool toVariables = false)
    {
        List<Term> linear = [], nonlinear = [];
        var constant = 0.0;
        Absorb(root, 1);

        // Users come after their operands, so a node's whole weight is known by the time it is opened.
        while (latestFirst.TryDequeue(out var node, out _))
        {
            weights.Remove(node, out var weight);
            if (weight == 0) continue;
            if (ranges[node].IsPoint) constant += weight * ranges[node].Lower;
            else if (expander.IsAffine(node)) Absorb(node, weight);
            else if (AsMultiple(node) is { } multiple) Absorb(multiple.Node, weight * multiple.Coefficient);
            else if (graph[node].Degree == Degree.Linear) constant = double.NaN;
            else nonlinear.Add(new Term(node, weight));
        }
        return new Split(constant, linear, nonlinear);

        void Absorb(int sum, double factor)
        {
            expander.Expand(sum, openShared: true);
            constant += factor * expander.Constant;
            foreach (var (node, coefficient) in expander.Terms)
            {
                var isClosed = graph[node].Operation == Operation.Variable ||
                    (!toVariables && graph[node].Degree == Degree.Linear && expander.IsAffine(node));
                if (isClosed) linear.Add(new Term(node, factor * coefficient));
                else if (weights.TryAdd(node, factor * coefficient)) latestFirst.Enqueue(node, -node);
                else weights[node] += factor * coefficient;
            }
        }
    }

    private Term? AsMultiple(int node)
    {
        var operands = graph.Operands(node);
        var (first, last) = (ranges[operands[0]], ranges[operands[^1]]);
        return graph[node].Operation switch
        {
            Operation.If when first.IsPoint => new Term(operands[first.Lower != 0 ? 1 : 2], 1),
            Operation.Multiply when first.IsPoint => new Term(operands[1], first.Lower),
            Operation.Multiply when last.IsPoint => new Term(operands[0], last.Lower),
            Operation.Divide when last.IsPoint && last.Lower != 0 => new Term(operands[0], 1 / last.Lower),
            Operation.Power when last is { IsPoint: true, Lower: 1 } => new Term(operands[0], 1),
            Operation.Abs when first.Sign != 0 => new Term(operands[0], first.Sign),
            _ => null,
        };
    }
}
