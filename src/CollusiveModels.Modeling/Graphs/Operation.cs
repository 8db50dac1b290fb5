namespace CollusiveModels.Graphs;

/// <summary>What a node computes. The members are grouped by their number of operands.</summary>
internal enum Operation : byte
{
    Constant,
    Variable,
    Parameter,

    Negate,
    Square,
    Abs,
    Sqrt,
    Exp,
    Log,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Floor,
    Ceiling,
    Not,

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Atan2,
    Min,
    Max,

    // Conditions are numbers: 1 for true and 0 for false.
    Less,
    LessOrEqual,
    Equal,
    And,
    Or,

    Sum,

    /// <summary>Its operands are the condition, the value if true and the value if false.</summary>
    If,
}

internal static class Operations
{
    public static bool IsLeaf(this Operation operation) => operation <= Operation.Parameter;

    public static bool IsUnary(this Operation operation) => operation is >= Operation.Negate and <= Operation.Not;

    public static bool IsBinary(this Operation operation) => operation is >= Operation.Add and <= Operation.Or;

    public static bool IsCondition(this Operation operation) =>
        operation is Operation.Not or (>= Operation.Less and <= Operation.Or);

    /// <summary>Piecewise constant, so that its derivative is 0 wherever it has one.</summary>
    public static bool IsStep(this Operation operation) =>
        operation is Operation.Floor or Operation.Ceiling || operation.IsCondition();

    /// <summary>Takes the value of one operand; the derivative of the other must not matter, defined or not.</summary>
    public static bool IsChoice(this Operation operation) => operation is Operation.Min or Operation.Max or Operation.If;

    /// <summary>The function's name, as AMPL spells it.</summary>
    public static string FunctionName(this Operation operation) =>
        operation == Operation.Ceiling ? "ceil" : operation.ToString().ToLowerInvariant();
}
