using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// Steps with the same operation that do not depend on each other, run in one loop. Their values lie side by side from
/// <see cref="Start"/>, followed by one such block for each partial derivative that the operation stores.
/// </summary>
internal sealed class Batch(Operation operation, bool hasFixedExponent, int start, int count)
{
    public Operation Operation { get; } = operation;

    /// <summary>A power whose exponent has no variables, which needs no logarithm.</summary>
    public bool HasFixedExponent { get; } = hasFixedExponent;

    public int Start { get; } = start;

    public int Count { get; } = count;

    /// <summary>The slots of each step's first operand; for sums, where each one's terms end.</summary>
    public int[] A { get; set; } = [];

    /// <summary>The slots of the second operands; for sums, of all the terms.</summary>
    public int[] B { get; set; } = [];

    /// <summary>The slots of the third operands.</summary>
    public int[] C { get; set; } = [];

    /// <summary>For sums: the coefficient of each term.</summary>
    public double[] Coefficients { get; set; } = [];

    /// <summary>For sums: the constant of each.</summary>
    public double[] Constants { get; set; } = [];

    /// <summary>In the order of <see cref="Partials"/>. Operations whose derivatives are at hand already store fewer.</summary>
    public int StoredPartials => Operation switch
    {
        Operation.Sum or Operation.Multiply or Operation.Square or Operation.Exp => 0,
        _ when Operation.IsStep() => 0,
        Operation.Sin or Operation.Cos => 1,
        Operation.If => 2,
        _ => Operation.IsUnary() || HasFixedExponent ? 2 : 5,
    };
}
