using static CollusiveModels.Algebra;

namespace CollusiveModels.Solvers.Tests.InteriorPoint;

/// <summary>Programs whose answers are published, or built in.</summary>
internal static class KnownPrograms
{
    public const double Hs071Objective = 17.0140173;

    public static double[] Values(this Result result) => [.. result.Model.AllVariables.Select(variable => result[variable])];

    /// <summary>Hock and Schittkowski's problem 71.</summary>
    public static Model Hs071()
    {
        var model = new Model("hs071");
        double[] start = [1, 5, 5, 1];
        var x = model.Variables("x", 4).Between(1, 5).StartAt(j => start[j]);
        model.Constraint("product", x[0] * x[1] * x[2] * x[3] >= 25);
        model.Constraint("sphere", Sum(x.Keys, j => Square(x[j])) == 40);
        model.Minimize(x[0] * x[3] * (x[0] + x[1] + x[2]) + x[2]);
        return model;
    }

    /// <summary>
    /// A convex program around a chosen point and duals: the linear costs are whatever makes them stationary. Rows repeat, bind
    /// with zero duals and may outnumber the variables, and some variables are fixed.
    /// </summary>
    public static (Model Model, double Optimum) RandomConvex(Random random, bool isLinear)
    {
        var model = new Model();
        var count = random.Next(1, 25);
        var x = model.Variables("x", count);
        var best = x.Select(_ => Math.Round(10 * random.NextDouble() - 5, 1)).ToArray();
        var cost = new double[count];
        foreach (var j in x.Keys)
        {
            var kind = random.Next(6);
            x[j].Between(kind < 2 ? best[j] : kind == 5 ? double.NegativeInfinity : best[j] - 3,
                kind is 0 or 2 ? best[j] : kind > 3 ? double.PositiveInfinity : best[j] + 3);
            cost[j] = kind == 1 ? random.Next(3) : kind == 2 ? -random.Next(3) : 0;
        }
        for (var i = random.Next(2 * count); i > 0; i--)
        {
            var a = x.Select(_ => random.Next(3) == 0 ? random.Next(-4, 5) : 0).ToArray();
            a[random.Next(count)] = 1;
            var (body, value, kind) = (Sum(x.Keys, j => a[j] * x[j]), x.Keys.Sum(j => a[j] * best[j]), random.Next(4));
            var dual = kind == 0 ? random.Next(-2, 3) : kind == 1 ? random.Next(3) : 0;
            foreach (var j in x.Keys) cost[j] += dual * a[j];
            var relation = kind == 0 ? body == value : kind == 1 ? body >= value : body <= value + 1;
            for (var copy = random.Next(8) == 0 ? 2 : 1; copy > 0; copy--)
                model.Constraint($"row{model.AllConstraints.Count}", relation);
        }
        model.Minimize(Sum(x.Keys, j => cost[j] * x[j] + (isLinear ? 0 : random.Next(3)) * Square(x[j] - best[j])));
        return (model, x.Keys.Sum(j => cost[j] * best[j]));
    }
}
