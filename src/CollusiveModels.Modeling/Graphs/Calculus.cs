namespace CollusiveModels.Graphs;

/// <summary>First and second partial derivatives of an operation with respect to its operands a and b.</summary>
internal readonly record struct Partials(double A, double AA, double B = 0, double AB = 0, double BB = 0);

/// <summary>
/// The value and derivatives of each unary and binary operation at a point. Undefined results are NaN or infinite.
/// </summary>
internal static class Calculus
{
    public static double Value(Operation operation, double a, double b) => operation switch
    {
        Operation.Negate => -a,
        Operation.Square => a * a,
        Operation.Abs => Math.Abs(a),
        Operation.Sqrt => Math.Sqrt(a),
        Operation.Exp => Math.Exp(a),
        Operation.Log => Math.Log(a),
        Operation.Log10 => Math.Log10(a),
        Operation.Sin => Math.Sin(a),
        Operation.Cos => Math.Cos(a),
        Operation.Tan => Math.Tan(a),
        Operation.Asin => Math.Asin(a),
        Operation.Acos => Math.Acos(a),
        Operation.Atan => Math.Atan(a),
        Operation.Sinh => Math.Sinh(a),
        Operation.Cosh => Math.Cosh(a),
        Operation.Tanh => Math.Tanh(a),
        Operation.Asinh => Math.Asinh(a),
        Operation.Acosh => Math.Acosh(a),
        Operation.Atanh => Math.Atanh(a),
        Operation.Floor => Math.Floor(a),
        Operation.Ceiling => Math.Ceiling(a),
        Operation.Not => Truth(a == 0, a, a),
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Power => Power(a, b),
        Operation.Atan2 => Math.Atan2(a, b),
        Operation.Min => Math.Min(a, b),
        Operation.Max => Math.Max(a, b),
        Operation.Less => Truth(a < b, a, b),
        Operation.LessOrEqual => Truth(a <= b, a, b),
        Operation.Equal => Truth(a == b, a, b),
        Operation.And => a == 0 ? 0 : Truth(b != 0, a, b),
        Operation.Or => Math.Abs(a) > 0 ? 1 : Truth(b != 0, a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(operation)),
    };

    public static double Choose(double condition, double whenTrue, double whenFalse) =>
        double.IsNaN(condition) ? condition : condition != 0 ? whenTrue : whenFalse;

    public static double Power(double a, double b) => b switch
    {
        2 => a * a,
        3 => a * a * a,
        4 => a * a * (a * a),
        _ => Math.Pow(a, b),
    };

    /// <summary>The derivatives at operands a and b, where the operation's value is v.</summary>
    public static Partials Derivatives(Operation operation, double a, double b, double v)
    {
        double d;
        switch (operation)
        {
            case Operation.Negate: return new(-1, 0);
            case Operation.Square: return new(2 * a, 2);
            case Operation.Abs: return new(a < 0 ? -1 : 1, 0);
            case Operation.Sqrt: d = 0.5 / v; return new(d, -0.5 * d / a);
            case Operation.Exp: return new(v, v);
            case Operation.Log: d = 1 / a; return new(d, -d * d);
            case Operation.Log10: d = 1 / (a * Math.Log(10)); return new(d, -d / a);
            case Operation.Sin: return new(Math.Cos(a), -v);
            case Operation.Cos: return new(-Math.Sin(a), -v);
            case Operation.Tan: d = 1 + v * v; return new(d, 2 * v * d);
            case Operation.Asin: d = 1 / Math.Sqrt(1 - a * a); return new(d, a * d * d * d);
            case Operation.Acos: d = -1 / Math.Sqrt(1 - a * a); return new(d, a * d * d * d);
            case Operation.Atan: d = 1 / (1 + a * a); return new(d, -2 * a * d * d);
            case Operation.Sinh: return new(Math.Cosh(a), v);
            case Operation.Cosh: return new(Math.Sinh(a), v);
            case Operation.Tanh: d = 1 / Math.Cosh(a); return new(d * d, -2 * v * d * d);
            case Operation.Asinh: d = 1 / Math.Sqrt(a * a + 1); return new(d, -a * d * d * d);
            case Operation.Acosh: d = 1 / Math.Sqrt(a * a - 1); return new(d, -a * d * d * d);
            case Operation.Atanh: d = 1 / (1 - a * a); return new(d, 2 * a * d * d);
            case Operation.Add: return new(1, 0, 1);
            case Operation.Subtract: return new(1, 0, -1);
            case Operation.Multiply: return new(b, 0, a, 1);
            case Operation.Divide: d = 1 / b; return new(d, 0, -v * d, -d * d, 2 * v * d * d);
            case Operation.Power: return PowerDerivatives(a, b, v);
            case Operation.Atan2:
                d = 1 / (a * a + b * b);
                return new(b * d, -2 * a * b * d * d, -a * d, (a * a - b * b) * d * d, 2 * a * b * d * d);
            case Operation.Min: return a <= b ? new(1, 0, 0) : new(0, 0, 1);
            case Operation.Max: return a >= b ? new(1, 0, 0) : new(0, 0, 1);
            default: return default;
        }
    }

    /// <summary>The derivatives of aᵇ with respect to a alone.</summary>
    public static Partials BaseDerivatives(double a, double b, double v)
    {
        if (Math.Abs(a) is > 1e-100 and < 1e100 && double.IsNormal(v))
        {
            var slope = b * v / a;
            return new(slope, (b - 1) * slope / a);
        }

        // At a = 0 the zero factors of x⁰ and x¹ must win over the infinite powers.
        return new(b == 0 ? 0 : b * Math.Pow(a, b - 1), b is 0 or 1 ? 0 : b * (b - 1) * Math.Pow(a, b - 2));
    }

    private static Partials PowerDerivatives(double a, double b, double v)
    {
        var ofBase = BaseDerivatives(a, b, v);
        if (a == 0 && b > 0) return ofBase with { AB = b > 1 ? 0 : double.NaN };
        var log = Math.Log(a);
        return ofBase with { B = v * log, AB = v / a * (1 + b * log), BB = v * log * log };
    }

    private static double Truth(bool holds, double a, double b) =>
        double.IsNaN(a) || double.IsNaN(b) ? double.NaN : holds ? 1 : 0;
}
