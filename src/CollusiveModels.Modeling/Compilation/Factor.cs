namespace CollusiveModels.Compilation;

/// <summary>
/// Scale × the number in a slot of the workspace. Carrying the scale along makes linear parts cost nothing at run time.
/// </summary>
internal readonly record struct Factor(int Slot, double Scale = 1)
{
    /// <summary>The slot that always holds 1.</summary>
    public const int OneSlot = 0;

    public bool IsConstant => Slot == OneSlot;

    public bool IsZero => Scale == 0;

    public static Factor Constant(double value) => new(OneSlot, value);
}

/// <summary>An operand of a step, with the step's partial derivative with respect to it.</summary>
internal readonly record struct Edge(int Step, Factor Partial);

/// <summary>An entry of a sparse gradient.</summary>
internal readonly record struct Entry(int Variable, int Slot, double Scale)
{
    public Factor Factor => new(Slot, Scale);
}
