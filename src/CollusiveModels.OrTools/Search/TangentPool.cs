using CollusiveModels.OrTools.Convexity;
using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Search;

/// <summary>
/// The tangents of one atom in the LP. A new one takes the row of the farthest idle one, so the LP stays small.
/// </summary>
internal sealed class TangentPool
{
    /// <summary>Dropping a near tangent would let the LP's point jump back to where that one had cut it off.</summary>
    private const int KeptOnEachSide = 4;

    /// <summary>The LP's points may lie at a pole or far out, where a tangent would ruin its scaling.</summary>
    private const double SlopeGrowth = 1e3;

    private readonly Atom atom;
    private readonly LinearProgram program;
    private readonly List<(int Row, double Position)> replaceable = [];
    private double steepest;

    public TangentPool(Atom atom, LinearProgram program)
    {
        (this.atom, this.program, steepest) = (atom, program, atom.Curve.Typical);

        // A bound can put the whole span beyond overflow; a tangent outside the span is as valid where the domain allows it.
        if (!IsUsable(steepest, double.MaxValue)) steepest = Math.Sign(steepest);
        Add(steepest, null);
        if (atom.Curve.Turn is not null && atom.Curve.Span.Lower < -1) Add(-1, null);
    }

    /// <summary>Adds a tangent if the point violates the atom by more than the tolerance, and says whether it did.</summary>
    public bool Cut(double[] values, double[]? duals, double tolerance)
    {
        if (atom.Violation(values) <= tolerance) return false;
        var position = Tamed(atom.Position(values));
        if (replaceable.Exists(tangent => tangent.Position == position)) return false;
        if (Math.Abs(atom.Curve.At(position).Slope) > Math.Abs(atom.Curve.At(steepest).Slope)) steepest = position;
        Add(position, duals);
        return true;
    }

    /// <summary>Makes permanent the tangents that prove a bound, or all of them if there are no duals to tell which do.</summary>
    public void Keep(double[]? duals) =>
        replaceable.RemoveAll(tangent => duals is null || (tangent.Row < duals.Length && duals[tangent.Row] != 0));

    /// <summary>The point nearest to the wanted one whose tangent is not far steeper than any so far.</summary>
    private double Tamed(double wanted)
    {
        var limit = SlopeGrowth * Math.Max(Math.Abs(atom.Curve.At(steepest).Slope), 1e-3);
        if (IsUsable(wanted, limit)) return wanted;
        var usable = steepest;
        for (var halvings = 0; halvings < 400 && Math.Abs(wanted - usable) > 0.01 * Math.Min(1, Math.Abs(usable)); halvings++)
        {
            var middle = (usable + wanted) / 2;
            (usable, wanted) = IsUsable(middle, limit) ? (middle, wanted) : (usable, middle);
        }
        return usable;
    }

    private bool IsUsable(double position, double slopeLimit) =>
        atom.Curve.At(position) is var (value, slope) && double.IsFinite(value) && Math.Abs(slope) <= slopeLimit;

    /// <summary>The farthest idle tangent on a side that has more than it needs; −1 if there is none.</summary>
    private int Spare(double position, double[] duals)
    {
        var (below, farthest, distance) = (replaceable.Count(tangent => tangent.Position < position), -1, 0.0);
        for (var k = 0; k < replaceable.Count; k++)
        {
            var (row, at) = replaceable[k];
            var isSpare = row < duals.Length && duals[row] == 0 &&
                (at < position ? below : replaceable.Count - below) > KeptOnEachSide;
            if (isSpare && Math.Abs(at - position) > distance) (farthest, distance) = (k, Math.Abs(at - position));
        }
        return farthest;
    }

    private void Add(double position, double[]? duals)
    {
        var farthest = duals is null ? -1 : Spare(position, duals);
        if (farthest < 0)
        {
            replaceable.Add((program.Rows.Count, position));
            program.Rows.Add(atom.Tangent(position));
            return;
        }
        replaceable[farthest] = (replaceable[farthest].Row, position);
        program.Rows[replaceable[farthest].Row] = atom.Tangent(position);
    }
}
