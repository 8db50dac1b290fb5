using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Convexity;

/// <summary>
/// The one nonlinear constraint of an extended formulation: a column lies above a convex curve of another, or below a
/// concave one. With a scale column s ≥ 0 the curve is the perspective s·g(argument / s).
/// </summary>
internal sealed record Atom(Curve Curve, int Value, int Argument, int? Scale = null)
{
    /// <summary>The tangent at p, which every point of the model satisfies.</summary>
    public Row Tangent(double p)
    {
        var (value, slope) = Curve.At(p);
        var form = LinearForm.Of(Value).Add(Argument, -slope);
        if (Scale is { } scale) form.Add(scale, slope * p - value);
        else form.Constant = slope * p - value;
        return Row.Signed(form, Curve.Bend);
    }

    /// <summary>Where on the curve a point of the LP lies.</summary>
    public double Position(double[] columns) =>
        Curve.Span.Clamp(Scale is { } scale ? columns[Argument] / Math.Max(columns[scale], 1e-100) : columns[Argument]);

    /// <summary>How far the point is on the wrong side of the curve, relative to the size of the tangent's terms.</summary>
    public double Violation(double[] columns)
    {
        var p = Position(columns);
        var (value, slope) = Curve.At(p);
        var scale = Scale is { } column ? Math.Max(columns[column], 1e-100) : 1;
        var size = scale * (Math.Abs(value) + (double.IsFinite(slope) ? Math.Abs(slope * p) : 0)) + Math.Abs(columns[Value]);
        return double.IsFinite(value) ? Curve.Bend * (scale * value - columns[Value]) / Math.Max(size, 1e-100) : 1;
    }
}
