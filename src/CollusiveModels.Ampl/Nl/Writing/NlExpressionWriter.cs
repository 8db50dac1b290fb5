using System.Runtime.CompilerServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>Writes expressions in a .nl file's prefix form, to any depth.</summary>
/// <remarks>
/// Every sum starts with its terms that hold defined variables. AMPL's library merges terms in the same variables, and if
/// the first of them holds no defined variable, it leaves the others' out of the Hessian.
/// </remarks>
internal sealed class NlExpressionWriter(Graph graph, NlLayout layout, DefinedVariables defined, NlOutput output)
{
    /// <summary>On the stack, in place of a node: the number 2, as a square needs it.</summary>
    private const int Two = int.MinValue;

    private readonly FoldedConstants folded = layout.Functions.Folded;
    private readonly int[] places = layout.VariablePlaces;
    private readonly int[] definedNumbers = defined.Numbers;
    private readonly bool[] isAboveDefined = defined.IsAbove;

    /// <summary>What is still to be written, the next on top; ~node stands for the node's negation.</summary>
    private readonly GrowingArray<int> pending = new();
    private readonly GrowingArray<int> summands = new();
    private readonly GrowingArray<int> leading = new();

    /// <summary>Writes constant + Σ coefficient·node.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteSum(ReadOnlySpan<Term> terms, double constant)
    {
        var hasConstant = constant != 0 || terms.IsEmpty;
        OpenSum(terms.Length + (hasConstant ? 1 : 0));
        if (definedNumbers.Length > 0) WriteTerms(terms, holdDefined: true);
        WriteTerms(terms, holdDefined: false);
        if (hasConstant) output.Constant(constant);
    }

    /// <summary>Writes the expression of a defined variable. A variable is a number, so a condition becomes 1 or 0.</summary>
    public void WriteDefinition(int node)
    {
        var isCondition = graph[node].Operation.IsCondition();
        if (isCondition) output.Operator(NlOpcode.If);
        Open(node);
        WritePending();
        if (!isCondition) return;
        output.Constant(1);
        output.Constant(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteTerms(ReadOnlySpan<Term> terms, bool holdDefined)
    {
        foreach (var term in terms)
        {
            if (HoldsDefined(term.Node) != holdDefined) continue;
            if (Math.Abs(term.Coefficient) != 1)
            {
                output.Operator(NlOpcode.Multiply);
                output.Constant(term.Coefficient);
            }

            pending.Push(term.Coefficient == -1 ? ~term.Node : term.Node);
            WritePending();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WritePending()
    {
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (node == Two)
            {
                output.Constant(2);
                continue;
            }

            if (node < 0)
            {
                output.Operator(NlOpcode.Negate);
                node = ~node;
            }

            ref readonly var at = ref graph[node];
            if (at.Operation == Operation.Variable) output.Line('v', places[at.Left]);
            else if (at.Degree == Degree.Constant) WriteConstant(node);
            else if (IsDefined(node)) WriteReference(node);
            else Open(node);
        }
    }

    private void WriteConstant(int node)
    {
        var value = folded[node];
        if (double.IsNaN(value)) throw folded.Undefined($"The part {ExpressionBuilder.Handle(graph, node).Brief()}");
        output.Constant(value);
    }

    private void WriteReference(int node)
    {
        var isCondition = graph[node].Operation.IsCondition();
        if (isCondition) output.Operator(NlOpcode.NotEqual);
        output.Line('v', definedNumbers[node]);
        if (isCondition) output.Constant(0);
    }

    /// <summary>Writes a node's operator and stacks its operands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Open(int node)
    {
        var operation = graph[node].Operation;
        var operands = graph.Operands(node);
        switch (operation)
        {
            case Operation.Add or Operation.Subtract or Operation.Sum:
                OpenFlattened(node);
                return;
            case Operation.If when graph[operands[0]].Degree == Degree.Constant && !double.IsNaN(folded[operands[0]]):
                // The other branch may be undefined at these parameters, so a number stands in for it.
                output.Operator(NlOpcode.If);
                output.Constant(1);
                pending.Push(Two);
                pending.Push(operands[folded[operands[0]] != 0 ? 1 : 2]);
                return;
            case Operation.Square:
                output.Operator(NlOpcode.Power);
                pending.Push(Two);
                break;
            default:
                output.Operator(NlOperations.OpcodeOf(operation));
                if (operation is Operation.Min or Operation.Max) output.Count(2);
                break;
        }

        for (var k = operands.Length - 1; k >= 0; k--) pending.Push(operands[k]);
    }

    /// <summary>AMPL's library reads expressions by recursion, so a long chain of additions has to become one list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OpenFlattened(int sum)
    {
        var before = pending.Count;
        summands.Push(sum);
        while (summands.Count > 0)
        {
            var node = summands.Pop();
            if (node != sum && (node < 0 || !IsInnerSum(node)))
            {
                (HoldsDefined(node < 0 ? ~node : node) ? leading : pending).Push(node);
                continue;
            }

            foreach (var operand in graph.Operands(node)) summands.Push(operand);
            if (graph[node].Operation == Operation.Subtract) summands.Push(~summands.Pop());
        }

        for (var k = 0; k < leading.Count; k++) pending.Push(leading[k]);
        leading.Clear();
        var count = pending.Count - before;
        if (count == 2 && pending[before] < 0)
        {
            output.Operator(NlOpcode.Subtract);
            pending[before] = ~pending[before];
        }
        else
        {
            OpenSum(count);
        }
    }

    /// <summary>The list operator needs three operands or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OpenSum(int count)
    {
        if (count > 1) output.Operator(count == 2 ? NlOpcode.Add : NlOpcode.Sum);
        if (count > 2) output.Count(count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInnerSum(int node) =>
        graph[node].Operation is Operation.Add or Operation.Subtract or Operation.Sum && graph[node].Degree != Degree.Constant
            && !IsDefined(node);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsDefined(int node) => definedNumbers.Length > 0 && definedNumbers[node] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HoldsDefined(int node) => isAboveDefined.Length > 0 && isAboveDefined[node];
}
