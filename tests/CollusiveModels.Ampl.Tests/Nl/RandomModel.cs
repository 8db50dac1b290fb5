using static CollusiveModels.Algebra;

namespace CollusiveModels.Ampl.Tests;

/// <summary>Seeded models whose rows and objective share parts freely, and are smooth at their start.</summary>
internal static class RandomModel
{
    public static Model Create(int seed)
    {
        var random = new Random(seed);
        double Number() => Math.Round(4 * random.NextDouble() - 2, 2) + 0.005;
        var model = new Model($"random{seed}");
        var variables = model.Variables("x", random.Next(2, 9)).StartAt(_ => Number());
        foreach (var variable in variables)
        {
            if (random.Next(3) == 0) variable.AtLeast(-random.Next(3));
            if (random.Next(3) == 0) variable.AtMost(1 + random.Next(3));
            if (random.Next(4) == 0) variable.Integer();
        }

        var parameter = model.Parameter("p", 3 + Number());
        List<Expression> parts = [.. variables];
        Expression Part() =>
            parts[random.Next(2) == 0 ? random.Next(parts.Count) : Math.Max(0, parts.Count - 1 - random.Next(5))];
        for (var count = random.Next(5, 40); count > 0; count--)
        {
            parts.Add(random.Next(16) switch
            {
                0 or 1 => Part() + Part(),
                2 => Part() - Part(),
                3 => Number() * Part(),
                4 => Sum(Number() * Part(), -Part(), Part() / parameter, Number()),
                5 => Part() + parameter * parameter,
                6 or 7 => Part() * Tanh(Part()),
                8 => Part() / (2 + Cos(Part())),
                9 => Sin(Part()),
                10 => Log(1 + Square(Part())),
                11 => Pow(2 + Sin(Part()), Atan(Part())),
                12 => If((Part() < Number()) | !(Part() >= Number()), Part(), Part()),
                13 => Max(Part(), Min(Part() + 0.001, Number())),
                14 => Atan2(Part(), 1 + Square(Part())),
                _ => -Part(),
            });
        }

        Relation Relation() =>
            random.Next(3) switch { 0 => Part() <= Number(), 1 => Part() >= Number(), _ => Part() == Number() };
        for (var i = random.Next(1, 7); i > 0; i--)
        {
            if (i <= variables.Count && random.Next(4) == 0) model.Complement($"pair{i}", variables[i - 1], Part());
            else model.Constraint($"row{i}", Relation());
        }

        if (random.Next(5) > 0) model.Maximize(Part() + Part());
        return model;
    }
}
