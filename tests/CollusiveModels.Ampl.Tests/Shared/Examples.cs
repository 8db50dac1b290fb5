using static CollusiveModels.Algebra;

namespace CollusiveModels.Ampl.Tests;

/// <summary>Small models with known solutions.</summary>
internal static class Examples
{
    /// <summary>x² + y = 4, and x + y − 3 ⟂ y ≥ 0. A slash is a line break.</summary>
    public const string PairNl = "g3 1 1 0/2 2 0 0 1/1 0 1 0 0 0/0 0/1 0 0/0 0 0 1/0 0 0 0 0/4 0/0 0/0 0 0 0 0/"
        + "C0/o5/v0/n2/C1/n-3/r/4 4/5 1 2/b/3/2 0/k1/2/J0 2/0 0/1 1/J1 2/0 1/1 1/";

    /// <summary>
    /// Maximise 2·slack − (y − 3)² − (z − 2)² with slack + y ≤ 3 and z² ≤ 1. By the first-order conditions y = 2, z = 1 and
    /// slack = 1, the objective is 0, and the duals are 2 and 1. A .nl file reverses both the variables and the rows.
    /// </summary>
    public static Model Reordered()
    {
        var model = new Model("reordered");
        var (slack, y, z) = (model.Variable("slack").AtLeast(0), model.Variable("y"), model.Variable("z"));
        model.Maximize(2 * slack - Square(y - 3) - Square(z - 2));
        model.Constraint("budget", slack + y + 1 <= 4);
        model.Constraint("disc", Square(z) <= 1);
        return model;
    }

    public static void AssertSolvesReordered(Result result)
    {
        Assert.That(result.Status, Is.EqualTo(SolutionStatus.LocallyOptimal), result.Message);
        Assert.That(result.Model.AllVariables.Select(variable => result[variable]),
            Is.EqualTo(new double[] { 1, 2, 1 }).Within(1e-6));
        Assert.That(result.Model.AllConstraints.Select(result.Dual), Is.EqualTo(new double[] { 2, 1 }).Within(1e-6));
    }

    /// <summary>Wyndor Glass (Hillier and Lieberman): doors 2, windows 6, profit 36, and duals 0, 1.5 and 1.</summary>
    public static Model Wyndor()
    {
        var model = new Model("wyndor");
        var make = model.Variables("make", ["doors", "windows"]).AtLeast(0);
        var price = model.Parameter("price", 5);
        model.Maximize(3 * make["doors"] + price * make["windows"]);
        model.Constraint("plant 1", make["doors"] <= 4);
        model.Constraint("plant 2", 2 * make["windows"] <= 12);
        model.Constraint("plant 3", 3 * make["doors"] + 2 * make["windows"] <= 18);
        return model;
    }

    public static string Save(this TemporaryFolder folder, string name, string slashed)
    {
        File.WriteAllText(folder[name], slashed.Replace('/', '\n'));
        return folder[name];
    }
}
