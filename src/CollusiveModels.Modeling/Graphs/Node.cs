namespace CollusiveModels.Graphs;

/// <summary>How an expression depends on the variables. Parameters count as constants.</summary>
internal enum Degree : byte
{
    Constant,
    Linear,
    Quadratic,
    Nonlinear,
}

/// <summary>
/// One operation in a <see cref="Graph"/>, in 12 bytes. Left and Right hold the operands' nodes; for a variable or
/// parameter, Left is its index; for a sum or an if, they are a start and a count in the graph's operand list;
/// for a constant, the halves of its bits.
/// </summary>
internal readonly struct Node(Operation operation, Degree degree, int left, int right)
{
    public readonly int Left = left;
    public readonly int Right = right;
    public readonly Operation Operation = operation;
    public readonly Degree Degree = degree;

    public double Number => BitConverter.Int64BitsToDouble(((long)Right << 32) | (uint)Left);
}
