using System.Runtime.InteropServices;

namespace CollusiveModels.Graphs;

internal record struct Term(int Node, double Coefficient);

/// <summary>
/// Rewrites an expression as constant + Σ coefficient·node, by opening its sums and constant multiples. A node with
/// several users stays closed, so that shared work is never copied.
/// </summary>
/// <param name="graph">The expressions.</param>
/// <param name="uses">From <see cref="Graph.CountUses"/>.</param>
/// <param name="folded">If given, the value of each node of constant degree, so that parameters become numbers.</param>
internal sealed class AffineExpander(Graph graph, int[] uses, double[]? folded = null)
{
    private readonly int[] termOfNode = new int[graph.Count];
    private readonly List<Term> terms = [];
    private readonly Stack<Term> pending = [];

    /// <summary>The constant of the last expansion.</summary>
    public double Constant { get; private set; }

    /// <summary>
    /// The terms of the last expansion, in order of appearance and each node once. Coefficients may cancel to 0.
    /// </summary>
    public Span<Term> Terms => CollectionsMarshal.AsSpan(terms);

    /// <summary>Whether the node is a sum or a constant multiple.</summary>
    public bool IsAffine(int node)
    {
        ref readonly var at = ref graph[node];
        return at.Operation switch
        {
            Operation.Add or Operation.Subtract or Operation.Negate or Operation.Sum => true,
            Operation.Multiply => IsNumber(at.Left, out _) || IsNumber(at.Right, out _),
            Operation.Divide => IsNumber(at.Right, out var divisor) && divisor != 0,
            _ => false,
        };
    }

    /// <summary>
    /// Expands a root. With <paramref name="openShared"/>, the root itself is opened even if it has several users.
    /// </summary>
    public void Expand(int root, bool openShared)
    {
        terms.Clear();
        Constant = 0;
        pending.Push(new Term(root, 1));
        while (pending.TryPop(out var next))
        {
            var (node, scale) = next;
            if (IsNumber(node, out var number)) Constant += scale * number;
            else if ((uses[node] == 1 || (openShared && node == root)) && IsAffine(node)) Open(node, scale);
            else Collect(node, scale);
        }
    }

    private void Open(int node, double scale)
    {
        ref readonly var at = ref graph[node];
        switch (at.Operation)
        {
            case Operation.Negate:
                pending.Push(new Term(at.Left, -scale));
                break;
            case Operation.Subtract:
                pending.Push(new Term(at.Right, -scale));
                pending.Push(new Term(at.Left, scale));
                break;
            case Operation.Multiply when IsNumber(at.Left, out var factor):
                pending.Push(new Term(at.Right, scale * factor));
                break;
            case Operation.Multiply or Operation.Divide when IsNumber(at.Right, out var number):
                pending.Push(new Term(at.Left, at.Operation == Operation.Multiply ? scale * number : scale / number));
                break;
            default:
                var operands = graph.Operands(node);
                for (var k = operands.Length - 1; k >= 0; k--) pending.Push(new Term(operands[k], scale));
                break;
        }
    }

    private void Collect(int node, double scale)
    {
        // A position left by an earlier expansion points at another node, so nothing needs clearing.
        var position = termOfNode[node];
        if (position < terms.Count && terms[position].Node == node)
        {
            Terms[position].Coefficient += scale;
            return;
        }

        termOfNode[node] = terms.Count;
        terms.Add(new Term(node, scale));
    }

    private bool IsNumber(int node, out double number)
    {
        ref readonly var at = ref graph[node];
        var isFolded = folded is not null && at.Degree == Degree.Constant && at.Operation != Operation.Constant;
        number = isFolded ? folded![node] : at.Number;
        return isFolded || at.Operation == Operation.Constant;
    }
}
