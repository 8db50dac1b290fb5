using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// One market's part of a lower bound on π*. The deviating firm is allotted τ of its total capacity there; it may buy more at the
/// upper end of the range that its rent is known to lie in, and sells what it leaves idle at the lower end.
/// </summary>
internal readonly record struct Deviation(Cell Cell, double Allotment, Interval Rent)
{
    /// <summary>The reply is flat in the opening on the pieces 0, 2 and 4 (at 0, τ and capacity), and rises on 1 and 3.</summary>
    public const int Pieces = 5;

    /// <summary>The opening at which a piece ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double End(int piece) => piece switch
    {
        < 0 => double.NegativeInfinity,
        0 => Rent.Lower,
        1 => Rent.Lower + 2 * Cell.Curvature * Allotment,
        2 => Rent.Upper + 2 * Cell.Curvature * Allotment,
        3 => Rent.Upper + 2 * Cell.Curvature * Cell.Capacity,
        _ => double.PositiveInfinity,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Reply(double opening)
    {
        var rate = 0.5 / Cell.Curvature;
        var reply = double.MaxNative(double.MinNative((opening - Rent.Lower) * rate, Allotment), (opening - Rent.Upper) * rate);
        return double.MinNative(double.MaxNative(reply, 0), Cell.Capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Earnings(double reply, double opening) =>
        Cell.Earnings(reply, opening) - (reply > Allotment ? Rent.Upper : Rent.Lower) * (reply - Allotment);
}
