using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CollusiveModels.Graphs;

/// <summary>
/// All the expressions of one model, as an append-only array of nodes. Operands come before their users, so a pass
/// up or down the array replaces recursion, and the garbage collector has nothing to trace.
/// </summary>
internal sealed class Graph(Model model)
{
    private const int RecentConstantBits = 6;

    private readonly List<int> operandLists = [];
    private readonly int[] recentConstants = new int[1 << RecentConstantBits];
    private Node[] nodes = new Node[64];

    public Model Model { get; } = model;

    public int Count { get; private set; }

    public ReadOnlySpan<Node> Nodes => new(nodes, 0, Count);

    public ref readonly Node this[int node] => ref nodes[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Operands(int node)
    {
        ref readonly var at = ref nodes[node];
        if (at.Operation >= Operation.Sum) return CollectionsMarshal.AsSpan(operandLists).Slice(at.Left, at.Right);
        var count = at.Operation >= Operation.Add ? 2 : at.Operation > Operation.Parameter ? 1 : 0;
        return MemoryMarshal.CreateReadOnlySpan(in at.Left, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddConstant(double value)
    {
        // Models repeat a few numbers many times, so the recent ones are reused.
        var bits = BitConverter.DoubleToInt64Bits(value);
        var (low, high) = ((int)bits, (int)(bits >> 32));
        ref var recent = ref recentConstants[((ulong)bits * 0x9E3779B97F4A7C15) >> (64 - RecentConstantBits)];
        ref var known = ref nodes[recent];
        if (recent < Count && known.Operation == Operation.Constant && known.Left == low && known.Right == high) return recent;
        return recent = Append(new Node(Operation.Constant, Degree.Constant, low, high));
    }

    public int AddVariable(int index) => Append(new Node(Operation.Variable, Degree.Linear, index, 0));

    public int AddParameter(int index) => Append(new Node(Operation.Parameter, Degree.Constant, index, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddUnary(Operation operation, int operand)
    {
        var degree = nodes[operand].Degree;
        if (degree != Degree.Constant && operation != Operation.Negate)
            degree = operation == Operation.Square && degree == Degree.Linear ? Degree.Quadratic : Degree.Nonlinear;
        return Append(new Node(operation, degree, operand, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddBinary(Operation operation, int left, int right)
    {
        int a = (int)nodes[left].Degree, b = (int)nodes[right].Degree;
        var degree = operation switch
        {
            Operation.Add or Operation.Subtract => a > b ? a : b,
            Operation.Multiply => a + b > (int)Degree.Nonlinear ? (int)Degree.Nonlinear : a + b,
            Operation.Divide when b == 0 => a,
            _ => a + b == 0 ? 0 : (int)Degree.Nonlinear,
        };
        return Append(new Node(operation, (Degree)degree, left, right));
    }

    public int AddSum(ReadOnlySpan<int> terms)
    {
        var degree = Degree.Constant;
        foreach (var term in terms)
        {
            if (nodes[term].Degree > degree) degree = nodes[term].Degree;
        }

        return AppendList(Operation.Sum, degree, terms);
    }

    public int AddIf(int condition, int whenTrue, int whenFalse)
    {
        var isConstant = (nodes[condition].Degree | nodes[whenTrue].Degree | nodes[whenFalse].Degree) == Degree.Constant;
        return AppendList(Operation.If, isConstant ? Degree.Constant : Degree.Nonlinear, [condition, whenTrue, whenFalse]);
    }

    /// <summary>How often each node is a root or an operand of a node in use; 0 for nodes that the roots do not reach.</summary>
    public int[] CountUses(ReadOnlySpan<int> roots)
    {
        var uses = new int[Count];
        foreach (var root in roots) uses[root]++;
        for (var node = Count - 1; node >= 0; node--)
        {
            if (uses[node] == 0) continue;
            foreach (var operand in Operands(node)) uses[operand]++;
        }

        return uses;
    }

    /// <summary>The nodes under a root, operands first, in time that does not depend on the rest of the graph.</summary>
    public List<int> Reach(int root, Func<int, bool>? skip = null)
    {
        if (skip?.Invoke(root) == true) return [];
        List<int> found = [root];
        HashSet<int> seen = [root];
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var operand in Operands(found[next]))
            {
                if (skip?.Invoke(operand) != true && seen.Add(operand)) found.Add(operand);
            }
        }

        found.Sort();
        return found;
    }

    private int AppendList(Operation operation, Degree degree, ReadOnlySpan<int> operands)
    {
        var start = operandLists.Count;
        operandLists.AddRange(operands);
        return Append(new Node(operation, degree, start, operands.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Append(Node node)
    {
        var count = Count;
        if (count == nodes.Length)
        {
            var larger = GC.AllocateUninitializedArray<Node>(2 * count);
            Array.Copy(nodes, larger, count);
            nodes = larger;
        }

        nodes[count] = node;
        Count = count + 1;
        return count;
    }
}
