using System.Globalization;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Ampl.Tests;

internal sealed class NlWriterTests : FolderFixture
{
    [Test]
    public void WriteNl_PairExample_IsTheFileThatAmplsLibraryReads()
    {
        var model = new Model();
        var (y, x) = (model.Variable("y").AtLeast(0), model.Variable("x"));
        model.Complement("line", y, x + y - 3);
        model.Constraint("circle", x * x + y == 4);

        Assert.That(Written(model), Is.EqualTo(Examples.PairNl));
    }

    [Test]
    public void WriteNl_RandomModels_HaveOurDerivativesInAmplsLibrary([Values] AmplFormat format)
    {
        foreach (var model in Enumerable.Range(format == AmplFormat.Text ? 0 : 40, 40).Select(RandomModel.Create))
        {
            Assert.That(
                Evaluation.OfWritten(model, Folder["m.nl"], format)?.Disagreements(Evaluation.ByCompiler(model)), Is.Empty,
                model.Name);
        }
    }

    [Test]
    public void WriteNl_RandomModels_KeepBoundsStartsAndIntegrality([Values] AmplFormat format)
    {
        static IEnumerable<object> Facts(Model model) =>
            model.AllVariables.OrderBy(variable => variable.Name, StringComparer.Ordinal)
            .Select(variable => (object)(variable.Name, variable.Lower, variable.Upper, variable.Start, variable.IsInteger));
        foreach (var model in Enumerable.Range(0, 100).Select(RandomModel.Create))
        {
            model.WriteNl(Folder["m.nl"], new NlOptions { Format = format });
            Assert.That(Facts(NlFile.Read(Folder["m.nl"]).Model), Is.EqualTo(Facts(model)), model.Name);
        }
    }

    [Test]
    public void WriteNl_EveryFunction_MeansTheSameToAmplsLibraryAndToTheReader()
    {
        Func<Expression, Expression>[] functions =
        [
            Square, Sqrt, Abs, Exp, Log, Log10, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Atanh, Floor, Ceiling,
            x => Acosh(1 + x), x => Pow(2, x), x => If((x != 1) & (x <= 1), x, 2 * x),
        ];
        var model = new Model();
        var (x, y) = (model.Variable("x").StartAt(0.7), model.Variable("y").StartAt(0.4));
        model.Constraints("f", Enumerable.Range(0, functions.Length), k => x * functions[k](x * y) <= 1);
        var theirs = Evaluation.OfWritten(model, Folder["m.nl"], AmplFormat.Text);

        Assert.That(theirs?.Disagreements(Evaluation.ByCompiler(model)), Is.Empty);
        Assert.That(theirs?.Disagreements(Evaluation.ByCompiler(NlFile.Read(Folder["m.nl"]).Model)), Is.Empty);
    }

    [Test]
    public void WriteNl_DefinedVariableAfterATermInTheSameVariable_KeepsItsHessian()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(0.4);
        var shared = Cos(Sin(Cos(x)));
        model.Constraint("first", Sin(x) + shared <= 1);
        model.Constraint("second", Exp(Sin(x) + shared) <= 1);

        Assert.That(Evaluation.OfWritten(model, Folder["m.nl"], AmplFormat.Text)?.Disagreements(Evaluation.ByCompiler(model)),
            Is.Empty);
        Assert.That(File.ReadAllText(Folder["m.nl"]), Does.Contain("\nV1 0 0\n"));
    }

    [Test]
    public void WriteNl_SixtyLevelsOfSharing_StaysSmall([Values] bool isLinear)
    {
        var model = new Model();
        var (x, y) = (model.Variable("x").StartAt(0.3), model.Variable("y").StartAt(0.2));
        Expression level = x;
        for (var k = 0; k < 60; k++) level = isLinear ? 0.25 * level + (level + y) / 2 : Sin(level) * Cos(level + y);
        model.Constraint("top", level <= 1);

        Assert.That(Evaluation.OfWritten(model, Folder["m.nl"], AmplFormat.Text)?.Disagreements(Evaluation.ByCompiler(model)),
            Is.Empty);
        Assert.That(new FileInfo(Folder["m.nl"]).Length, Is.LessThan(4000));
        Assert.That(NlFile.Read(Folder["m.nl"]).Model.Kind == ModelKind.LinearProgram, Is.EqualTo(isLinear));
    }

    [Test]
    public void WriteNl_ChainOfEulerSteps_TakesLinearSpace([Values] bool limitsEveryStep)
    {
        var model = new Model();
        var (start, rate) = (model.Variable("start").StartAt(0.3), model.Variable("rate").StartAt(0.7));
        Expression state = start;
        for (var k = 0; k < 2000; k++)
        {
            state += 1e-4 * Sin(rate * state);
            if (limitsEveryStep) model.Constraint($"limit{k}", state <= 2);
        }

        model.Minimize(Square(state));

        Assert.That(new NlWriter(model).ToBytes(AmplFormat.Text), Has.Length.LessThan(1_500_000));
    }

    [Test]
    public void WriteNl_LongChainInsideAFunction_DoesNotOverflowAmplsLibrary()
    {
        var model = new Model();
        var x = model.Variable("x").StartAt(0.5);
        Expression total = 0;
        for (var k = 0; k < 100_000; k++) total += x;
        model.Minimize(Log(total) * x);

        Assert.That(Evaluation.OfWritten(model, Folder["m.nl"], AmplFormat.Binary)?.Disagreements(Evaluation.ByCompiler(model)),
            Is.Empty);
    }

    [Test]
    public void WriteNl_PartsUndefinedInBranchesNotTaken_AreNotEvaluated()
    {
        var model = new Model();
        var (x, p) = (model.Variable("x").StartAt(-1), model.Parameter("p", -1));
        var guarded = Log(2 * x) * x;
        model.Minimize(If(x > 0, guarded * Sin(guarded), x * x) + If(p > 0, Log(p) * x, Exp(x)));

        Assert.That(Evaluation.OfWritten(model, Folder["m.nl"], AmplFormat.Text)?.Disagreements(Evaluation.ByCompiler(model)),
            Is.Empty);
    }

    [Test]
    public void WriteNl_Suffixes_FollowTheirOwners([Values] AmplFormat format)
    {
        var model = Examples.Reordered();
        var (priority, scale) = (model.Suffix("priority"), model.Suffix("scaling_factor"));
        (priority[model.AllVariables[0]], priority.OnProblem, scale[model.AllConstraints[0]], scale.OnObjective) =
            (-7, 3, 0.5, 2);
        model.AllConstraints[0].DualStart = 1.5;
        Assert.That(Evaluation.OfWritten(model, Folder["m.nl"], format), Is.Not.Null);

        var copy = NlFile.Read(Folder["m.nl"]).Model;
        (priority, scale) = (copy.Suffix("priority"), copy.Suffix("scaling_factor"));
        Assert.That(
            (priority[copy.AllVariables[2]], priority.OnProblem, scale[copy.AllConstraints[1]], scale.OnObjective,
                copy.AllConstraints[1].DualStart),
            Is.EqualTo((-7.0, 3.0, 0.5, 2.0, 1.5)));
    }

    [Test]
    public void WriteNl_UnderAnotherCultureAndWithUnusedExpressions_GivesTheSameBytes()
    {
        var expected = new NlWriter(RandomModel.Create(3)).ToBytes(AmplFormat.Text);
        var (culture, odd) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        CultureInfo.CurrentCulture = odd;
        try
        {
            var model = RandomModel.Create(3);
            _ = Sum(model.AllConstraints.Select(row => Exp(row.Body)));
            Assert.That(new NlWriter(model).ToBytes(AmplFormat.Text), Is.EqualTo(expected));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Test]
    public void WriteNl_AnyDouble_ReadsBackExactly()
    {
        var (random, model) = (new Random(11), new Model());
        double[] starts =
        [
            int.MinValue, int.MaxValue, int.MaxValue + 1.0, double.Epsilon, double.MinValue, 1e22, 1e-7,
            .. Enumerable.Range(0, 5000)
                .Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64(long.MinValue, long.MaxValue)))
                    .Where(double.IsFinite),
            .. Enumerable.Range(0, 5000)
                .Select(_ => Math.Round(random.NextDouble() * Math.Pow(10, random.Next(-3, 12)), random.Next(15))),
        ];
        model.Variables("x", starts.Length).StartAt(j => starts[j]);
        model.WriteNl(Folder["m.nl"]);

        Assert.That(NlFile.Read(Folder["m.nl"]).Model.AllVariables.Select(variable => variable.Start).ToArray(),
            Is.EqualTo(starts));
    }

    [Test]
    public void WriteNl_ParameterThatMakesACoefficientInfinite_IsRefusedAndKeepsTheOldFile()
    {
        var model = new Model();
        var (x, p) = (model.Variable("x"), model.Parameter("p", 2));
        model.Constraint("limit", x / p <= 1);
        var before = Written(model);
        p.Value = 0;

        Assert.That(before, Does.EndWith("J0 1/0 0.5/"));
        Assert.That(
            () => model.WriteNl(Folder["m.nl"]), Throws.TypeOf<ModelException>().With.Message.StartsWith("limit of model"));
        Assert.That(File.ReadAllText(Folder["m.nl"]), Does.EndWith("0 0.5\n"));
    }

    [Test]
    public void WriteNl_WithoutNames_RemovesThoseOfAnEarlierModel()
    {
        Examples.Reordered().WriteNl(Folder["m.nl"]);
        Assert.That(File.ReadAllText(Folder["m.col"]) + File.ReadAllText(Folder["m.row"]),
            Is.EqualTo("z\ny\nslack\ndisc\nbudget\nobjective\n"));

        Examples.Wyndor().WriteNl(Folder["m.nl"], new NlOptions { WriteNames = false });
        Assert.That(Directory.GetFiles(Folder.Root), Is.EqualTo(new[] { Folder["m.nl"] }));
    }

    /// <summary>The file without comments, and with slashes for line breaks.</summary>
    private string Written(Model model)
    {
        model.WriteNl(Folder["m.nl"], new NlOptions { WriteNames = false });
        return string.Concat(File.ReadLines(Folder["m.nl"]).Select(line => line.Split('#')[0].Trim() + "/"));
    }
}
