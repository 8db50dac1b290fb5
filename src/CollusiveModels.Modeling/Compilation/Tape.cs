using System.Runtime.InteropServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// A step of a <see cref="Tape"/>. For a leaf, A is the index (or Number the value). For a sum, A and B are a start and
/// a count in the tape's terms and Number is its constant. Otherwise A, B and C are the operands' steps, or −1.
/// </summary>
internal readonly record struct Step(Operation Operation, int A, int B, int C, double Number, int Depth, bool Varies);

/// <summary>
/// A model's functions as a list of steps, operands first. Each run of sums and constant multiples is one step, and a
/// computation that is written twice is there once. The first steps are the variables, then the parameters.
/// </summary>
internal sealed class Tape
{
    private readonly List<Step> steps = [];
    private readonly List<Term> terms = [];
    private readonly Dictionary<StepKey, int> known = [];
    private readonly Graph graph;
    private readonly AffineExpander expander;
    private readonly int[] stepOfNode;

    public Tape(Model model)
    {
        var roots = model.Roots();
        graph = model.Graph;
        (VariableCount, ParameterCount) = (model.AllVariables.Count, model.AllParameters.Count);
        var uses = graph.CountUses(roots);
        expander = new AffineExpander(graph, uses);
        stepOfNode = new int[graph.Count];
        Array.Fill(stepOfNode, -1);

        for (var j = 0; j < VariableCount; j++)
            stepOfNode[model.AllVariables[j].Node] = Add(new(Operation.Variable, j, -1, -1, 0, 0, true));
        for (var p = 0; p < ParameterCount; p++)
            stepOfNode[model.AllParameters[p].Node] = Add(new(Operation.Parameter, p, -1, -1, 0, 0, false));
        for (var node = 0; node < uses.Length; node++)
        {
            if (uses[node] == 0 || graph[node].Operation.IsLeaf()) continue;
            if (!expander.IsAffine(node)) stepOfNode[node] = AddNonlinear(node);
            else if (uses[node] > 1) stepOfNode[node] = AddSum(node, openShared: true);
        }

        FirstOutput = steps.Count;
        foreach (var root in roots) AddSum(root, openShared: false);
    }

    public int VariableCount { get; }

    public int ParameterCount { get; }

    /// <summary>From here on the steps are the rows, then the objective; each is a sum.</summary>
    public int FirstOutput { get; }

    public int OutputCount => steps.Count - FirstOutput;

    public ReadOnlySpan<Step> Steps => CollectionsMarshal.AsSpan(steps);

    /// <summary>The terms of a sum. Their nodes are steps.</summary>
    public ReadOnlySpan<Term> Terms(in Step sum) => CollectionsMarshal.AsSpan(terms).Slice(sum.A, sum.B);

    private int AddNonlinear(int node)
    {
        var operation = graph[node].Operation;
        var operands = graph.Operands(node);
        Span<int> inputs = [-1, -1, -1];
        var (depth, varies) = (0, false);
        for (var k = 0; k < operands.Length; k++)
        {
            inputs[k] = StepOf(operands[k]);
            depth = Math.Max(depth, steps[inputs[k]].Depth);
            varies |= steps[inputs[k]].Varies;
        }

        return Intern(
            new StepKey(operation, inputs[0], inputs[1], inputs[2]),
            new Step(operation, inputs[0], inputs[1], inputs[2], 0, depth + 1, varies && !operation.IsStep()));
    }

    private int StepOf(int node)
    {
        if (stepOfNode[node] >= 0) return stepOfNode[node];
        ref readonly var at = ref graph[node];
        return stepOfNode[node] = at.Operation == Operation.Constant
            ? Intern(new StepKey(at.Operation, at.Left, at.Right, 0), new Step(at.Operation, -1, -1, -1, at.Number, 0, false))
            : AddSum(node, openShared: true);
    }

    private int AddSum(int node, bool openShared)
    {
        expander.Expand(node, openShared);
        var (start, depth, varies) = (terms.Count, 0, false);
        foreach (var term in expander.Terms)
        {
            if (term.Coefficient == 0 && graph[term.Node].Operation.IsLeaf()) continue;
            var input = stepOfNode[term.Node];
            terms.Add(term with { Node = input });
            depth = Math.Max(depth, steps[input].Depth);
            varies |= steps[input].Varies;
        }

        return Add(new Step(Operation.Sum, start, terms.Count - start, -1, expander.Constant, depth + 1, varies));
    }

    private int Intern(StepKey key, Step step)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(known, key, out var exists);
        return exists ? index : index = Add(step);
    }

    private int Add(Step step)
    {
        steps.Add(step);
        return steps.Count - 1;
    }

    private readonly record struct StepKey(Operation Operation, int A, int B, int C);
}
