using System.Text;

namespace CollusiveModels.Ampl.Tests;

internal sealed class SavedResultTests
{
    private const string Banner =
        "*****\n   NEOS Server Version 6.0\n   Job#     : 7001\n   Password : secretPW\n*****\nExecuting AMPL.\n";

    private const string Tagged = Banner + """
        MINOS 5.51: optimal solution found.
        4 iterations, objective 0

        collusive begin
        collusive code 0
        collusive value slack 1
        collusive value y 2
        collusive value z 1
        collusive dual budget 2
        collusive dual disc 1
        collusive end
        """;

    [Test]
    public void Check_NeosOutput_IsTheSolution([Values] bool asWebPage)
    {
        var text = asWebPage ? $"<html><body><pre>{Tagged.Replace("\n", "\r\n")}</pre></body></html>" : Tagged;
        var result = Saved(text).Check(Examples.Reordered());

        Examples.AssertSolvesReordered(result);
        Assert.That(result.SolverName, Is.EqualTo("MINOS 5.51"));
    }

    [TestCase("slack = 1\ny = 2\nz = 1\nobjective = 0\n")]
    [TestCase(":  _varname  _var    :=\n1   slack     1\n2   y         2\n3   z         1\n;\n")]
    public void Check_DisplayedValues_AreFeasibleAndNoMore(string shown)
    {
        var result = Saved(Banner + shown).Check(Examples.Reordered());

        Assert.That((result.Status, result[result.Model.AllVariables[1]], result.HasDuals),
            Is.EqualTo((SolutionStatus.Feasible, 2.0, false)));
    }

    [TestCase("value z 1", "value z 1.5", SolutionStatus.Infeasible, StopReason.ClaimRejected)]
    [TestCase("value z 1", "value z NaN", SolutionStatus.Infeasible, StopReason.ClaimRejected)]
    [TestCase("value z 1", "value z 0.5", SolutionStatus.Feasible, StopReason.Converged)]
    [TestCase("dual disc 1", "dual disc -1", SolutionStatus.Feasible, StopReason.Converged)]
    [TestCase("code 0", "code 400", SolutionStatus.Feasible, StopReason.IterationLimit)]
    public void Check_ClaimThatIsNotBorneOut_IsNotCalledOptimal(string sound, string changed, SolutionStatus status,
        StopReason reason)
    {
        var result = Saved(Tagged.Replace(sound, changed)).Check(Examples.Reordered());

        Assert.That((result.Status, result.StopReason), Is.EqualTo((status, reason)));
    }

    [TestCase("collusive end", "", "ends before 'collusive end'")]
    [TestCase("value y 2", "value y 2,5", "line 13: 'collusive value y 2,5' is garbled")]
    [TestCase("code 0", "code -1", "no solver ran")]
    public void Read_DamagedOutput_IsRefused(string sound, string changed, string message) =>
        Assert.That(() => Saved(Tagged.Replace(sound, changed)), Throws.TypeOf<ModelException>().With.Message.Contains(message));

    [Test]
    public void Read_ErrorProse_IsQuotedWithoutThePassword() =>
        Assert.That(() => Saved(Banner + "amplin, line 7 (offset 88):\n\tsyntax error\ncontext:  var >>> ; <<<\n"),
            Throws.TypeOf<ModelException>().With.Message.Contains("line 7 (offset 88): | syntax error")
                .And.Message.Not.Contains("secretPW"));

    [Test]
    public void Fits_AnotherModel_IsFalseAndCheckSaysWhy()
    {
        var (renamed, sol) =
            (Saved(Tagged.Replace("value y", "value w")), Saved("\nOptions\n3\n1\n1\n0\n3\n0\n2\n2\n2\n6\nobjno 0 0\n"));

        Assert.That((renamed.Fits(Examples.Reordered()), sol.Fits(Examples.Reordered()), sol.Fits(Examples.Wyndor())),
            Is.EqualTo((false, false, true)));
        Assert.That(() =>
            renamed.Check(Examples.Reordered()), Throws.TypeOf<ModelException>().With.Message.Contains("no value for y"));
        Assert.That(() => sol.Check(Examples.Reordered()),
            Throws.TypeOf<ModelException>().With.Message.Contains("it has 2 variables and 3 rows"));
    }

    [Test]
    public void Comparison_TwoResults_StandSideBySide()
    {
        var model = Examples.Reordered();
        var comparison = new ResultComparison(
            Saved(Tagged).Check(model),
                Saved(Tagged.Replace("MINOS 5.51", "LOQO 7.03").Replace("value z 1", "value z 0.5")).Check(model));

        Assert.That(comparison.ToString(), Is.EqualTo("""
                            MINOS 5.51   LOQO 7.03
            status      LocallyOptimal    Feasible
            stopped          Converged   Converged
            objective                0       -1.25
            violation                0           0
            distance                 0         0.5
            slack                    1           1
            y                        2           2
            z                        1         0.5
            """));
        Assert.That(() => comparison.Distance(Saved(Tagged).Check(Examples.Reordered())), Throws.TypeOf<ModelException>());
    }

    private static SavedResult Saved(string text) => new("saved.txt", Encoding.UTF8.GetBytes(text));
}
