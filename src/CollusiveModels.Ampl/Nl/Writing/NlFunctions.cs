using System.Runtime.CompilerServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>
/// A model's rows and then its objective, each split as a .nl file wants it: a constant, a coefficient for every variable
/// that occurs at all, and a sum of nonlinear terms. Which variables and terms are listed never depends on a parameter's
/// value, and so neither does the order of the file.
/// </summary>
/// <remarks>
/// Unlike <see cref="AffineExpander"/> this opens shared sums too. As defined variables they would make an LP nonlinear, and
/// AMPL's library (20190702) gets derivatives wrong where the terms of a row or a defined variable hide a further sum.
/// </remarks>
internal sealed class NlFunctions
{
    private readonly Graph graph;
    private readonly bool[] isShared;
    private readonly GrowingArray<Term> pending = new();
    private readonly GrowingArray<int> unvisited = new();

    /// <summary>For each variable, its latest entry. One before the start of the current function is stale.</summary>
    private readonly int[] entryOfVariable;
    private readonly GrowingArray<int> entryStarts;
    private readonly GrowingArray<int> termStarts;
    private readonly GrowingArray<int> variables;
    private readonly GrowingArray<double> coefficients;
    private readonly GrowingArray<Term> terms;

    /// <summary>
    /// Opening every link of a chain such as s = s + f(s) takes quadratic space, so past this many terms sums stay closed.
    /// </summary>
    private readonly long termBudget;
    private SharedSums? sharedSums;

    /// <summary>For each shared node, 1 + the last function whose nonlinear terms were found to reach it.</summary>
    private int[]? lastVisitor;

    public NlFunctions(Model model)
    {
        graph = model.Graph;
        var roots = model.Roots();
        (isShared, var used) = FindShared(graph, roots);
        termBudget = 20_000 + 2L * used;
        (Folded, Objective, NonlinearUsers) = (new FoldedConstants(graph), roots.Length - 1, new Users[model.AllVariables.Count]);
        (entryStarts, termStarts, Constants) = (new(roots.Length + 1), new(roots.Length + 1), new(roots.Length));
        // Ample, since pages that are never touched cost nothing, and growing would copy.
        (variables, coefficients, terms) = (new(graph.Count), new(graph.Count), new(graph.Count / 2));
        Array.Fill(entryOfVariable = new int[NonlinearUsers.Length], -1);
        entryStarts.Push(0);
        termStarts.Push(0);
        for (var i = 0; i < Objective; i++) Split(roots[i], Users.Rows);
        Split(roots[Objective], Users.Objective);
    }

    public FoldedConstants Folded { get; }

    /// <summary>The objective's number, which is the number of rows.</summary>
    public int Objective { get; }

    public GrowingArray<double> Constants { get; }

    /// <summary>For each variable, where it occurs in a nonlinear term.</summary>
    public Users[] NonlinearUsers { get; }

    /// <summary>Whether any part has several users.</summary>
    public bool HasSharing => lastVisitor is not null || sharedSums is not null;

    public int JacobianEntries => entryStarts[Objective];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Variables(int function) => variables.Between(entryStarts[function], entryStarts[function + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Coefficients(int function) => coefficients.Between(entryStarts[function], entryStarts[function + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Term> Terms(int function) => terms.Between(termStarts[function], termStarts[function + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNonlinear(int function) => termStarts[function] < termStarts[function + 1];

    /// <summary>Whether the node is a sum or a constant multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAffine(int node)
    {
        ref readonly var at = ref graph[node];
        return at.Operation is Operation.Add or Operation.Subtract or Operation.Sum or Operation.Negate
            || (at.Operation is Operation.Multiply or Operation.Divide && graph[at.Right].Degree == Degree.Constant)
            || (at.Operation == Operation.Multiply && graph[at.Left].Degree == Degree.Constant);
    }

    /// <summary>
    /// Adds a function and returns its number. One without users is a defined variable, whose variables are terms like any
    /// other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Split(int root, Users user)
    {
        var function = Constants.Count;
        Constants.Push(0);
        pending.Push(new Term(root, 1));
        Expand(function);
        while (sharedSums is not null && sharedSums.TryTakeOutermost(out var sum))
        {
            var mustOpen = user == Users.None ? sum.Node == root : graph[sum.Node].Degree == Degree.Linear;
            if (mustOpen || terms.Count < termBudget) Open(sum.Node, sum.Coefficient);
            else terms.Push(sum);
            Expand(function);
        }

        if (user == Users.None) MoveVariablesToTerms(function);
        termStarts.Push(terms.Count);
        if (user != Users.None) ListNonlinearVariables(function, user);
        entryStarts.Push(variables.Count);
        return function;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool[] IsShared, int Used) FindShared(Graph graph, int[] roots)
    {
        var (isUsed, isShared) = (new bool[graph.Count], new bool[graph.Count]);
        foreach (var root in roots) (isShared[root], isUsed[root]) = (isUsed[root], true);
        var used = 0;
        for (var node = graph.Count - 1; node >= 0; node--)
        {
            if (!isUsed[node]) continue;
            if (graph[node].Degree != Degree.Constant) used++;
            foreach (var operand in graph.Operands(node)) (isShared[operand], isUsed[operand]) = (isUsed[operand], true);
        }

        return (isShared, used);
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
            else if (!IsAffine(term.Node)) terms.Push(term);
            else if (isShared[term.Node]) (sharedSums ??= new SharedSums()).Add(term);
            else Open(term.Node, term.Coefficient);
        }
    }

    /// <summary>Stacks the operands of a sum or a constant multiple, the first on top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(int node, double scale)
    {
        ref readonly var at = ref graph[node];
        if (at.Operation == Operation.Divide)
        {
            pending.Push(new Term(at.Left, scale / Folded[at.Right]));
        }
        else if (at.Operation == Operation.Multiply)
        {
            var (factor, rest) = graph[at.Left].Degree == Degree.Constant ? (at.Left, at.Right) : (at.Right, at.Left);
            pending.Push(new Term(rest, scale * Folded[factor]));
        }
        else
        {
            var operands = graph.Operands(node);
            var last = at.Operation is Operation.Subtract or Operation.Negate ? -scale : scale;
            for (var k = operands.Length - 1; k >= 0; k--)
                pending.Push(new Term(operands[k], k == operands.Length - 1 ? last : scale));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListNonlinearVariables(int function, Users user)
    {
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

    /// <summary>A V segment could list them apart, but AMPL's library then gets some values and Hessians wrong.</summary>
    private void MoveVariablesToTerms(int function)
    {
        for (var entry = entryStarts[function]; entry < variables.Count; entry++)
            terms.Push(new Term(graph.Model.AllVariables[variables[entry]].Node, coefficients[entry]));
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
