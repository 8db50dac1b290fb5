using static CollusiveModels.Algebra;

namespace CollusiveModels.Tests.Compilation;

/// <summary>Seeded expressions that use every differentiable operation, share parts, and are defined everywhere.</summary>
internal sealed class RandomExpressions(Random random, IEnumerable<Expression> leaves)
{
    private readonly List<Expression> pool = [.. leaves];

    public Expression Next(int depth)
    {
        if (depth == 0) return random.Next(6) == 0 ? Math.Round(random.NextDouble(), 2) + 0.005 : pool[random.Next(pool.Count)];
        var (a, b) = (Next(depth - 1), Next(random.Next(depth)));
        Expression Positive(Expression x) => 1.5 + Sin(x);
        Expression Small(Expression x) => 0.8 * Tanh(x);
        var made = random.Next(28) switch
        {
            0 => a + b,
            1 => a - 0.5 * b,
            2 or 3 => a * b,
            4 => a / Positive(b),
            5 => Pow(Positive(a), Small(b)),
            6 => Pow(Small(a), 3) + Pow(Positive(b), -1.7),
            7 => Pow(2, Small(a)),
            8 => Square(Small(a)) - b,
            9 => Sqrt(Positive(a)),
            10 => Exp(Small(a)),
            11 => Log(Positive(a)) + Log10(Positive(b)),
            12 => Cos(a),
            13 => Tan(Small(a)),
            14 => Asin(Small(a)) * Acos(Small(b)),
            15 => Atan(a),
            16 => Sinh(Small(a)) * Cosh(Small(b)),
            17 => Asinh(a),
            18 => Acosh(1 + Positive(a)),
            19 => Atanh(Small(a)),
            20 => Atan2(a, Positive(b)),
            21 => Abs(a - 0.0123),
            22 => Min(a, b + 0.0123),
            23 => Max(a, b + 0.0123, 0.1234),
            24 => If(a >= 0.0123 & !(b > 5), Sqrt(a + 0.1 * pool[0] + 0.2), b * b),
            25 => Sum(a, b, -a / 3, 2),
            26 => Product(Small(a), b, Small(a)),
            _ => -a * Floor(Positive(b) + 0.0123),
        };
        if (random.Next(4) == 0) pool.Add(made);
        return made;
    }
}
