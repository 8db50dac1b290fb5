namespace CollusiveModels.Ampl;

/// <summary>Values that a solver attached to the variables, rows, objectives or problem of a .nl file.</summary>
/// <param name="Name">Such as sstatus or ipopt_zL_out.</param>
/// <param name="Target">What the indices count.</param>
/// <param name="IsInteger">Whether the values are whole numbers.</param>
/// <param name="Values">The values by .nl index. Those left out are zero.</param>
public sealed record SolSuffix(string Name, SuffixTarget Target, bool IsInteger, IReadOnlyDictionary<int, double> Values)
{
    internal const int RealFlag = 4;

    /// <summary>The number by which .nl and .sol files state the target and the type.</summary>
    internal int Kind => (int)Target | (IsInteger ? 0 : RealFlag);

    internal static SolSuffix OfKind(string name, int kind, IReadOnlyDictionary<int, double> values) =>
        new(name, (SuffixTarget)(kind & 3), (kind & RealFlag) == 0, values);
}
