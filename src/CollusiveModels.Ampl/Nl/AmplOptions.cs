namespace CollusiveModels.Ampl;

/// <summary>The numbers on the first line of a .nl file, which the .sol has to echo.</summary>
/// <param name="Values">At most nine integers.</param>
/// <param name="BoundTolerance">AMPL's vbtol, present when the second value is 3.</param>
internal sealed record AmplOptions(int[] Values, double BoundTolerance)
{
    public const int MaxCount = 9;

    public static AmplOptions Default { get; } = new([1, 1, 0], 0);

    public bool HasBoundTolerance => Values is [_, 3, ..];
}
