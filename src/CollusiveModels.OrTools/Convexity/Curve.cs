using CollusiveModels.Graphs;

namespace CollusiveModels.OrTools.Convexity;

/// <summary>A smooth function of one argument that bends one way only on the argument's span.</summary>
/// <param name="At">The value and the slope at a point.</param>
/// <param name="Bend">+1 if convex and −1 if concave.</param>
/// <param name="Span">The values that the argument can take, within <paramref name="Domain"/>.</param>
/// <param name="Domain">The closure of where the function is defined.</param>
/// <param name="Turn">Where the slope is zero, if anywhere.</param>
internal sealed record Curve(Func<double, (double Value, double Slope)> At, int Bend, Interval Span, Interval Domain,
    double? Turn = null)
{
    /// <summary>+1 if it never falls on its span, −1 if it never rises, and otherwise 0.</summary>
    public int Trend => Turn is { } turn ? Bend * (Span + Interval.Around(-turn)).Sign : Math.Sign(At(Typical).Slope);

    public Interval Image =>
        Interval.Around(At(Span.Lower).Value, At(Span.Upper).Value, At(Span.Clamp(Turn ?? Span.Lower)).Value);

    /// <summary>A point of moderate size inside the span.</summary>
    public double Typical =>
        Span.Upper - Span.Lower < 4 ? (Span.Lower + Span.Upper) / 2 : Math.Clamp(1, Span.Lower + 1, Span.Upper - 1);

    public static Curve Square(Interval range) => new(x => (x * x, 2 * x), 1, range, Interval.All, 0);

    public static Curve Exp(Interval range) => new(x => (Math.Exp(x), Math.Exp(x)), 1, range, Interval.All);

    /// <summary>The node as a curve of one of its operands; null if it is none, or changes its bend within the bounds.</summary>
    public static (Curve Curve, int Argument)? Of(Graph graph, int node, Ranges ranges)
    {
        var (operation, left, right) = (graph[node].Operation, graph[node].Left, graph[node].Right);
        var (curve, argument) = operation switch
        {
            _ when operation.IsUnary() => (Unary(operation, ranges[left]), left),
            Operation.Multiply when left == right => (Square(ranges[left]), left),
            Operation.Multiply when IsLogOf(right, left) => (Entropy(ranges[left]), left),
            Operation.Multiply when IsLogOf(left, right) => (Entropy(ranges[right]), right),
            Operation.Power when ranges[right].IsPoint => (Power(1, ranges[right].Lower, ranges[left]), left),
            Operation.Power when ranges[left] is { IsPoint: true, Lower: > 0 } =>
                (Exponential(ranges[left].Lower, ranges[right]), right),
            Operation.Divide when ranges[left].IsPoint => (Power(ranges[left].Lower, -1, ranges[right]), right),
            _ => (null, 0),
        };
        return curve is null ? null : (curve, argument);

        bool IsLogOf(int log, int operand) => graph[log].Operation == Operation.Log && graph[log].Left == operand;
    }

    private static Curve? Unary(Operation operation, Interval range)
    {
        Curve? Elementary(int bend, Interval domain, double? turn = null) => bend == 0 ? null : new(x =>
        {
            var value = Calculus.Value(operation, x, x);
            return (value, Calculus.Derivatives(operation, x, x, value).A);
        }, bend, range.Within(domain), domain, turn);

        return operation switch
        {
            Operation.Square => Square(range),
            Operation.Exp => Exp(range),
            Operation.Sqrt or Operation.Log or Operation.Log10 => Elementary(-1, Interval.Nonnegative),
            Operation.Cosh => Elementary(1, Interval.All, 0),
            Operation.Sinh => Elementary(range.Sign, Interval.All),
            Operation.Atan or Operation.Tanh or Operation.Asinh => Elementary(-range.Sign, Interval.All),
            _ => null,
        };
    }

    private static Curve Entropy(Interval range) =>
        new(x => (x * Math.Log(x), 1 + Math.Log(x)), 1, range.Within(Interval.Nonnegative), Interval.Nonnegative, 1 / Math.E);

    private static Curve Exponential(double radix, Interval range) =>
        new(x => (Math.Pow(radix, x), Math.Log(radix) * Math.Pow(radix, x)), 1, range, Interval.All);

    /// <summary>c·xᵖ, whose second derivative has the sign of c·p·(p − 1)·xᵖ.</summary>
    private static Curve? Power(double factor, double exponent, Interval range)
    {
        var domain = double.IsInteger(exponent) ? Interval.All : Interval.Nonnegative;
        var span = range.Within(domain);

        // The sign of a zero decides which way a pole points.
        span = new Interval(span.Lower + 0.0, span.Upper == 0 ? -0.0 : span.Upper);
        var isEven = double.IsEvenInteger(exponent);
        var bend = Math.Sign(factor * exponent * (exponent - 1)) * (!isEven ? span.Sign : exponent > 0 ? 1 : Math.Abs(span.Sign));
        return bend == 0 ? null : new Curve(
            x => (factor * Math.Pow(x, exponent), factor * exponent * Math.Pow(x, exponent - 1)), bend, span, domain,
            isEven && exponent > 0 ? 0 : null);
    }
}
