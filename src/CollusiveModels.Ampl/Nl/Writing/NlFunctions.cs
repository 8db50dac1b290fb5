using System.Runtime.CompilerServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>Where something occurs.</summary>
[Flags]
internal enum Users : byte
{
    None = 0,
    Rows = 1,
    Objective = 2,
    Both = Rows | Objective,
}

/// <summary>
/// A model's rows and then its objective, each split as a .nl file wants it: a constant, a coefficient for every variable
/// that occurs at all, and a sum of nonlinear terms. Which variables and terms are listed never depends on a parameter's
/// value, and so neither does the order of the file.
/// </summary>
/// <remarks>
/// Unlike <see cref="AffineExpander"/> this opens shared linear parts too: as defined variables they would make an LP nonlinear.
/// </remarks>
internal sealed class NlFunctions
{
    private readonly Graph graph;
    private readonly bool[] isShared;
    private readonly GrowingArray<Term> pending = new();
    private readonly GrowingArray<int> unvisited = new();

    /// <summary>For each variable, its latest entry. One before the start of the current function is stale.</summary>
    private readonly int[] entryOfVariable;
    private readonly int[] entryStarts;
    private readonly int[] termStarts;
    private readonly GrowingArray<int> variables;
    private readonly GrowingArray<double> coefficients;
    private readonly GrowingArray<Term> terms;
    private SharedLinearParts? sharedParts;

    /// <summary>For each shared node, 1 + the last function whose nonlinear terms were found to reach it.</summary>
    private int[]? lastVisitor;

    public NlFunctions(Model model)
    {
        graph = model.Graph;
        var roots = model.Roots();
        isShared = FindShared(graph, roots);
        (Folded, Constants, NonlinearUsers) = (new FoldedConstants(graph), new double[roots.Length], new Users[model.AllVariables.Count]);
        (entryStarts, termStarts, entryOfVariable) = (new int[roots.Length + 1], new int[roots.Length + 1], new int[NonlinearUsers.Length]);
        entryOfVariable.AsSpan().Fill(-1);
        (variables, coefficients, terms) = (new(graph.Count / 2), new(graph.Count / 2), new(graph.Count / 3));
        SplitAll(roots);
    }

    public FoldedConstants Folded { get; }

    /// <summary>The objective's number, which is the number of rows.</summary>
    public int Objective => Constants.Length - 1;

    public double[] Constants { get; }

    /// <summary>For each variable, where it occurs in a nonlinear term.</summary>
    public Users[] NonlinearUsers { get; }

    /// <summary>Whether a nonlinear term has a part with several users.</summary>
    public bool HasSharing => lastVisitor is not null;

    public int JacobianEntries => entryStarts[Objective];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Variables(int function) => variables.Between(entryStarts[function], entryStarts[function + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Coefficients(int function) => coefficients.Between(entryStarts[function], entryStarts[function + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Term> Terms(int function) => terms.Between(termStarts[function], termStarts[function + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNonlinear(int function) => termStarts[function] < termStarts[function + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool[] FindShared(Graph graph, int[] roots)
    {
        var (isUsed, isShared) = (new bool[graph.Count], new bool[graph.Count]);
        foreach (var root in roots) (isShared[root], isUsed[root]) = (isUsed[root], true);
        for (var node = graph.Count - 1; node >= 0; node--)
        {
            if (!isUsed[node]) continue;
            foreach (var operand in graph.Operands(node)) (isShared[operand], isUsed[operand]) = (isUsed[operand], true);
        }

        return isShared;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitAll(int[] roots)
    {
        for (var function = 0; function < roots.Length; function++)
        {
            pending.Push(new Term(roots[function], 1));
            Expand(function);
            while (sharedParts is not null && sharedParts.TryTakeOutermost(out var part))
            {
                Open(part.Node, part.Coefficient);
                Expand(function);
            }

            termStarts[function + 1] = terms.Count;
            ListNonlinearVariables(function);
            entryStarts[function + 1] = variables.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int function)
    {
        while (pending.Count > 0)
        {
            var term = pending.Pop();
            ref readonly var at = ref graph[term.Node];
            if (at.Operation == Operation.Variable) coefficients[Entry(function, at.Left)] += term.Coefficient;
            else if (at.Degree == Degree.Constant) Constants[function] += term.Coefficient * Folded[term.Node];
            else if (isShared[term.Node] && at.Degree == Degree.Linear) (sharedParts ??= new SharedLinearParts()).Add(term);
            else if (isShared[term.Node] || !Open(term.Node, term.Coefficient)) terms.Push(term);
        }
    }

    /// <summary>Queues the operands of a sum or a constant multiple, the first on top. False for any other node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Open(int node, double scale)
    {
        ref readonly var at = ref graph[node];
        switch (at.Operation)
        {
            case Operation.Add or Operation.Subtract or Operation.Sum or Operation.Negate:
                var operands = graph.Operands(node);
                var last = at.Operation is Operation.Subtract or Operation.Negate ? -scale : scale;
                for (var k = operands.Length - 1; k >= 0; k--) pending.Push(new Term(operands[k], k == operands.Length - 1 ? last : scale));
                return true;
            case Operation.Multiply when graph[at.Left].Degree == Degree.Constant:
                pending.Push(new Term(at.Right, scale * Folded[at.Left]));
                return true;
            case Operation.Multiply or Operation.Divide when graph[at.Right].Degree == Degree.Constant:
                var number = Folded[at.Right];
                pending.Push(new Term(at.Left, at.Operation == Operation.Multiply ? scale * number : scale / number));
                return true;
            default:
                return false;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListNonlinearVariables(int function)
    {
        var user = function == Objective ? Users.Objective : Users.Rows;
        foreach (var term in Terms(function))
        {
            unvisited.Push(term.Node);
            while (unvisited.Count > 0)
            {
                var node = unvisited.Pop();
                ref readonly var at = ref graph[node];
                if (at.Operation == Operation.Variable)
                {
                    Entry(function, at.Left);
                    NonlinearUsers[at.Left] |= user;
                }
                else if (at.Degree != Degree.Constant && (!isShared[node] || IsFirstVisit(node, function)))
                {
                    foreach (var operand in graph.Operands(node)) unvisited.Push(operand);
                }
            }
        }
    }

    private bool IsFirstVisit(int node, int function)
    {
        ref var visitor = ref (lastVisitor ??= new int[graph.Count])[node];
        var isFirst = visitor != function + 1;
        visitor = function + 1;
        return isFirst;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Entry(int function, int variable)
    {
        ref var entry = ref entryOfVariable[variable];
        if (entry >= entryStarts[function]) return entry;
        entry = variables.Count;
        variables.Push(variable);
        coefficients.Push(0);
        return entry;
    }
}
