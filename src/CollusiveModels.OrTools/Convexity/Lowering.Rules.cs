using CollusiveModels.Graphs;
using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Convexity;

// The composition rules. Each ties a column to one node from one side, or declines.
internal sealed partial class Lowering
{
    private bool TryDefine(int node, int side, int column)
    {
        var at = graph[node];
        void Dominate(int operand, int sign) =>
            Program.Rows.Add(Row.Signed(LinearForm.Of(column).Add(Estimate(operand, side * sign), -sign), side));

        switch (at.Operation, side)
        {
            case (_, 0):
                Program.Rows.Add(Row.Zero(LinearForm.Of(column, -1).Add(Estimate(node, 0), 1)));
                return true;
            case (Operation.Max, 1) or (Operation.Min, -1):
                Dominate(at.Left, 1);
                Dominate(at.Right, 1);
                return true;
            case (Operation.Abs, 1):
                Dominate(at.Left, 1);
                Dominate(at.Left, -1);
                return true;
            case (Operation.Sqrt, 1):
                return TryNorm(at.Left, column);
            case (Operation.Log, 1):
                return TryLogSumExp(at.Left, column);
            case (Operation.Divide, 1) when TryQuadraticOverConcave(at.Left, at.Right, column):
                return true;
            default:
                return TryCurve(node, side, column);
        }
    }

    /// <summary>g(h) is convex if g is, and h is linear, or g rises and h is convex, or g falls and h is concave.</summary>
    private bool TryCurve(int node, int side, int column)
    {
        if (Curve.Of(graph, node, ranges) is not var (curve, argument) || curve.Bend != side) return false;

        // A domain that cuts into a convex argument from below leaves a set that is not convex.
        var argumentSide = side * curve.Trend;
        if (argumentSide > 0 && ranges[argument].Lower < curve.Domain.Lower) argumentSide = 0;
        AddAtom(curve, Estimate(argument, argumentSide), value: column);
        return true;
    }

    /// <summary>y ≥ √(c + Σ w·t²) exactly if y ≥ 0 and y ≥ c/y + Σ w·t²/y.</summary>
    private bool TryNorm(int radicand, int column)
    {
        if (Squares(radicand) is not { } squares) return false;
        Program.Columns[column] = Column.Free with { Lower = 0 };
        DominateRatios(column, squares, column);
        return true;
    }

    private bool TryQuadraticOverConcave(int numerator, int denominator, int column)
    {
        if (ranges[numerator].IsPoint || ranges[denominator].Lower < 0 || Squares(numerator) is not { } squares) return false;
        DominateRatios(column, squares, ColumnFor(Estimate(denominator, -1), Interval.Nonnegative));
        return true;
    }

    private void DominateRatios(int column, List<LinearForm> roots, int scale)
    {
        var form = LinearForm.Of(column);
        foreach (var root in roots) form.Add(AddAtom(Curve.Square(Interval.All), root, scale), -1);
        Program.Rows.Add(Row.Signed(form, 1));
    }

    /// <summary>The linear forms whose squares add up to the node, if it is written as such a sum with a constant.</summary>
    private List<LinearForm>? Squares(int node)
    {
        var split = splitter.Open(node);
        var isSumOfSquares = split.Nonlinear.TrueForAll(term =>
            term.Coefficient > 0 && Factors(term.Node) is var (a, b) && a == b);
        if (!isSumOfSquares || split.Linear.Count > 0 || !(split.Constant >= 0)) return null;
        var roots = split.Nonlinear.ConvertAll(term =>
            new LinearForm().Add(Estimate(graph[term.Node].Left, 0), Math.Sqrt(term.Coefficient)));
        if (split.Constant > 0) roots.Add(new LinearForm { Constant = Math.Sqrt(split.Constant) });
        return roots;
    }

    /// <summary>y ≥ ln Σ c·exp(h) exactly if Σ exp(h + ln c − y) ≤ 1.</summary>
    private bool TryLogSumExp(int sum, int column)
    {
        var split = splitter.Open(sum);
        var isSumOfExponentials = split.Nonlinear.TrueForAll(term =>
            term.Coefficient > 0 && graph[term.Node].Operation == Operation.Exp);
        if (!isSumOfExponentials || split.Linear.Count > 0 || !(split.Constant >= 0)) return false;

        var exponents = split.Nonlinear.ConvertAll(term =>
            new LinearForm { Constant = Math.Log(term.Coefficient) }.Add(Estimate(graph[term.Node].Left, 1), 1));
        if (split.Constant > 0) exponents.Add(new LinearForm { Constant = Math.Log(split.Constant) });
        var room = new LinearForm { Constant = 1 };
        foreach (var exponent in exponents) room.Add(AddAtom(Curve.Exp(Interval.All), exponent.Add(column, -1)), -1);
        Program.Rows.Add(Row.Signed(room, 1));
        return true;
    }
}
