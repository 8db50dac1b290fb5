using static CollusiveModels.Algebra;

namespace CollusiveModels.Ampl.Tests;

internal sealed class ModWriterTests
{
    [Test]
    public void WriteMod_Pairs_ReadAsAmplsBookWritesThem()
    {
        var model = new Model("market");
        var demand = model.Parameter("demand", 40);
        var q = model.Variables("q", ["A", "B"]).AtLeast(0).StartAt(1.5);
        var (flow, tax) = (model.Variable("flow").Between(-1, demand), model.Variable("tax").AtMost(0));
        model.Complement("output", ["A", "B"], firm => (q[firm], Log(q[firm]) - demand + Sum(q) >= 0));
        model.Complement("line", flow, flow - tax);
        model.Complement("levy", tax, If(flow < 0, tax, 2 * tax));

        var text = ModWriter.Write(model);
        Assert.That(text.Declarations, Is.EqualTo("""
            # Model market, written by CollusiveModels.

            param demand := 40;

            var q_A >= 0, := 1.5;  # q[A]
            var q_B >= 0, := 1.5;  # q[B]
            var flow >= -1, <= demand;
            var tax <= 0;

            subject to output_A: q_A >= 0 complements log(q_A) - demand + q_A + q_B >= 0;  # output[A]
            subject to output_B: q_B >= 0 complements log(q_B) - demand + q_A + q_B >= 0;  # output[B]
            subject to line: -1 <= flow <= demand complements flow - tax;
            subject to levy: tax <= 0 complements (if flow < 0 then tax else 2*tax) <= 0;

            """));
        Assert.That(text.Commands, Does.StartWith("solve;").And.Contains("printf \"collusive value q_A %.17g\\n\", q_A;"));
    }

    [Test]
    public void WriteMod_LinearModel_IsSolvedByGlpsolAndReadBack()
    {
        var model = Examples.Wyndor();
        var result = SolveWithGlpsol(model);

        Assert.That((result.Status, result.Objective), Is.EqualTo((SolutionStatus.GloballyOptimal, 36.0)));
        Assert.That(model.AllConstraints.Select(result.Dual), Is.EqualTo(new[] { 0, 1.5, 1 }).Within(1e-12));
    }

    [Test]
    public void WriteMod_IntegersRangesFixingAndSharedParts_KeepTheirMeaning()
    {
        // Of the weights 3 to 9, only the lightest three fit under 12.5 with a count of three.
        var model = new Model();
        var take = model.Variables("take", Enumerable.Range(3, 7)).Binary();
        var (spare, room) = (model.Variable("spare").Fix(1.0 / 3), model.Parameter("room", 12.5));
        var weight = Sum(take.Keys, k => k * take[k]);
        model.Constraint("fits", weight <= room);
        model.Constraint("ranged", 1 <= weight - spare <= 20);
        model.Constraint("free", weight >= double.NegativeInfinity);
        model.Minimize(spare - Sum(take) + weight / 1000);
        var result = SolveWithGlpsol(model);

        Assert.That(take.Select(variable => result[variable]), Is.EqualTo(new[] { 1, 1, 1, 0, 0, 0, 0 }));
        Assert.That(result[spare], Is.EqualTo(1.0 / 3));
    }

    [Test]
    public void WriteMod_AwkwardNames_StayText()
    {
        string[] names = ["a\nprintf \"injected\";", "a\rprintf \"injected\";", "sum", "Größe", "7up", "_nvars", "a b", "a_b",
            "a_b_2", "%s\"'*/", new('n', 300)];
        var model = new Model("m\nprintf \"injected\";");
        for (var k = 0; k < names.Length; k++) model.Variable(names[k]).AtLeast(k);
        model.Minimize(Sum(model.AllVariables));
        using var folder = new TemporaryFolder();
        model.WriteMod(folder["m.mod"]);
        File.WriteAllText(folder["m.txt"], Glpsol.Run(folder["m.mod"]));
        var result = model.ReadResult(folder["m.txt"]);

        Assert.That(model.AllVariables.Select(variable => result[variable]), Is.EqualTo(Enumerable.Range(0, names.Length)));
        Assert.That(File.ReadLines(folder["m.txt"]), Has.None.StartsWith("injected"));
    }

    [Test]
    public void WriteMod_NonlinearAlgebraOfParameters_HasOurValuesInGlpsol()
    {
        // GLPK evaluates nonlinear functions of parameters, which checks their spelling and precedence.
        var random = new Random(5);
        var model = new Model();
        List<Expression> parts = [.. model.Parameters("p", Enumerable.Range(0, 3), _ => 4 * random.NextDouble() - 2)];
        Expression Part() => parts[random.Next(parts.Count)];
        for (var k = 0; k < 80; k++)
        {
            parts.Add(random.Next(10) switch
            {
                0 => Part() - (Part() - Part()),
                1 => -Square(Sin(Part())),
                2 => Part() / (-2 * (2 + Cos(Part()))),
                3 => Pow(Pow(1.5 + Sin(Part()), -0.5), Atan(Part())),
                4 => If(!(Part() < 0.1) & ((Part() >= -0.3) | (Part() > 1)), Part(), -Part()) + 1,
                5 => Max(Part(), Min(Part(), -1.5)) * -Abs(Cos(Part())),
                6 => Log(1 + Square(Part())) - -3,
                7 => Sqrt(Exp(Sin(Part()))),
                8 => Floor(Part() + 0.37) - Ceiling(Part() - 0.37),
                _ => Sum(Part(), -Part(), -0.5),
            });
        }

        var x = model.Variables("x", parts.Count).AtLeast(k => parts[k]);
        model.Minimize(Sum(x));
        var result = SolveWithGlpsol(model);

        Assert.That(x.Select(variable => result[variable]), Is.EqualTo(x.Select(variable => variable.Lower)).Within(1e-10));
    }

    private static Result SolveWithGlpsol(Model model)
    {
        using var folder = new TemporaryFolder();
        model.WriteMod(folder["m.mod"]);
        File.WriteAllText(folder["m.txt"], Glpsol.Run(folder["m.mod"]));
        return model.ReadResult(folder["m.txt"]);
    }
}
