using System.Runtime.CompilerServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>Chooses the shared parts of the nonlinear terms that a .nl file states once, as defined variables.</summary>
internal sealed class DefinedVariables
{
    /// <summary>A part as small as sin(x) or x*y is cheaper to repeat.</summary>
    private const int LongestRepeated = 3;

    /// <summary>
    /// Solvers evaluate every defined variable at every point, so one that only a branch of an if needs could fail where
    /// that branch is not taken. Such a part is repeated instead, up to a size that keeps the file from exploding.
    /// </summary>
    private const int LongestRepeatedInBranch = 1000;

    private readonly List<int> inBoth = [];
    private readonly List<int> inRows = [];
    private readonly List<int> inObjective = [];

    public DefinedVariables(Graph graph, NlFunctions functions)
    {
        if (functions.HasSharing) Choose(graph, FindUses(graph, functions));
        Nodes = [.. inBoth, .. inRows, .. inObjective];
        Numbers = new int[Nodes.Length > 0 ? graph.Count : 0];
        for (var k = 0; k < Nodes.Length; k++) Numbers[Nodes[k]] = functions.NonlinearUsers.Length + k;
    }

    /// <summary>The nodes in the file's order, in which each precedes its users.</summary>
    public int[] Nodes { get; }

    /// <summary>For each node, its number as a variable, or 0. Empty if nothing is defined.</summary>
    public int[] Numbers { get; }

    public NlHeader AddTo(NlHeader header) =>
        header with { DefinedInBoth = inBoth.Count, DefinedInRows = inRows.Count, DefinedInObjectives = inObjective.Count };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Use[] FindUses(Graph graph, NlFunctions functions)
    {
        var uses = new Use[graph.Count];
        for (var function = 0; function <= functions.Objective; function++)
        {
            foreach (var term in functions.Terms(function))
                uses[term.Node].Add(function == functions.Objective ? Users.Objective : Users.Rows, isAlwaysEvaluated: true);
        }

        for (var node = uses.Length - 1; node >= 0; node--)
        {
            var use = uses[node];
            if (use.Users == Users.None || graph[node].Degree == Degree.Constant) continue;
            var operands = graph.Operands(node);
            var isLazy = graph[node].Operation is Operation.If or Operation.And or Operation.Or;
            for (var k = 0; k < operands.Length; k++) uses[operands[k]].Add(use.Users, use.IsAlwaysEvaluated && (k == 0 || !isLazy));
        }

        return uses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(Graph graph, Use[] uses)
    {
        var sizes = new short[uses.Length];
        for (var node = 0; node < uses.Length; node++)
        {
            var use = uses[node];
            if (use.Users == Users.None) continue;
            var size = 1;
            if (graph[node].Degree != Degree.Constant)
            {
                foreach (var operand in graph.Operands(node)) size = Math.Min(size + sizes[operand], LongestRepeatedInBranch + 1);
            }

            var isDefined = use.IsShared && size > (use.IsAlwaysEvaluated ? LongestRepeated : LongestRepeatedInBranch);
            if (isDefined) (use.Users switch { Users.Both => inBoth, Users.Rows => inRows, _ => inObjective }).Add(node);
            sizes[node] = (short)(isDefined ? 1 : size);
        }
    }

    private struct Use
    {
        public Users Users;
        public bool IsShared;
        public bool IsAlwaysEvaluated;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Users users, bool isAlwaysEvaluated)
        {
            IsShared = Users != Users.None;
            Users |= users;
            IsAlwaysEvaluated |= isAlwaysEvaluated;
        }
    }
}
