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

    private readonly List<Definition> inBoth = [];
    private readonly List<Definition> inRows = [];
    private readonly List<Definition> inObjective = [];

    public DefinedVariables(Graph graph, NlFunctions functions)
    {
        if (functions.HasSharing) Choose(graph, functions);
        All = [.. inObjective, .. inRows, .. inBoth];
        All.Reverse();
        Numbers = new int[All.Count > 0 ? graph.Count : 0];
        for (var k = 0; k < All.Count; k++) Numbers[All[k].Node] = functions.NonlinearUsers.Length + k;
        IsAbove = All.Count > 0 ? FindAbove(graph, Numbers) : [];
    }

    /// <summary>In the file's order, in which each precedes its users.</summary>
    public List<Definition> All { get; }

    /// <summary>For each node, its number as a variable, or 0. Empty if nothing is defined.</summary>
    public int[] Numbers { get; }

    /// <summary>For each node, whether it is or contains a defined variable. Empty if nothing is defined.</summary>
    public bool[] IsAbove { get; }

    public NlHeader AddTo(NlHeader header) =>
        header with { DefinedInBoth = inBoth.Count, DefinedInRows = inRows.Count, DefinedInObjectives = inObjective.Count };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] FindAbove(Graph graph, int[] numbers)
    {
        var isAbove = new bool[numbers.Length];
        for (var node = 0; node < isAbove.Length; node++)
        {
            isAbove[node] = numbers[node] != 0;
            foreach (var operand in graph.Operands(node)) isAbove[node] |= isAbove[operand];
        }

        return isAbove;
    }

    /// <summary>How many nodes each one has when written out in full, counted only as far as matters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static short[] Sizes(Graph graph)
    {
        var sizes = new short[graph.Count];
        for (var node = 0; node < sizes.Length; node++)
        {
            var size = 1;
            foreach (var operand in graph.Operands(node)) size = Math.Min(size + sizes[operand], LongestRepeatedInBranch + 1);
            sizes[node] = (short)(graph[node].Degree == Degree.Constant ? 1 : size);
        }

        return sizes;
    }

    /// <summary>Goes from users to operands, so that all the uses of a node are known when it is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(Graph graph, NlFunctions functions)
    {
        var (uses, sizes) = (new Use[graph.Count], Sizes(graph));
        for (var function = 0; function <= functions.Objective; function++)
        {
            foreach (var term in functions.Terms(function))
                uses[term.Node].Add(function == functions.Objective ? Users.Objective : Users.Rows, isAlwaysEvaluated: true);
        }

        for (var node = uses.Length - 1; node >= 0; node--)
        {
            var use = uses[node];
            if (use.Users == Users.None || graph[node].Degree == Degree.Constant) continue;
            var isDefined = use.IsShared && sizes[node] > (use.IsAlwaysEvaluated ? LongestRepeated : LongestRepeatedInBranch);
            int? sum = isDefined && functions.IsAffine(node) ? functions.Split(node, Users.None) : null;
            if (isDefined) GroupOf(use.Users).Add(new Definition(node, sum));
            if (sum is not null)
            {
                foreach (var term in functions.Terms(sum.Value)) uses[term.Node].Add(use.Users, use.IsAlwaysEvaluated);
                continue;
            }

            var operands = graph.Operands(node);
            var isLazy = graph[node].Operation is Operation.If or Operation.And or Operation.Or;
            for (var k = 0; k < operands.Length; k++)
                uses[operands[k]].Add(use.Users, use.IsAlwaysEvaluated && (k == 0 || !isLazy));
        }
    }

    private List<Definition> GroupOf(Users users) =>
        users switch { Users.Both => inBoth, Users.Rows => inRows, _ => inObjective };

    /// <summary>A defined variable. If its node is a sum, Function is its number in <see cref="NlFunctions"/>.</summary>
    internal sealed record Definition(int Node, int? Function);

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
