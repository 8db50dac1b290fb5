using static CollusiveModels.Games.Tests.Methods.Examples;

namespace CollusiveModels.Games.Tests.Methods;

/// <summary>Figures from Harrington et al. (2005), with the misprints of docs/paper.md corrected.</summary>
public class PaperTablesTests
{
    // The printed equilibria are a solver's, and good to about their last digit but one.
    private const double Printed = 1e-3;

    private static readonly double[][] Start25 = [[55, 18, 45], [46, 30, 57], [96, 75, 35], [21, 7, 16], [28, 53, 97]];

    [Test]
    public void Table1()
    {
        var result = Solve("table1", CollusionMethod.Lower);

        Assert.That(result.Nash.Flat(), Is.EqualTo(new[] { 60, 20, 45, 45, 25, 10 }).Within(1e-8));
        Assert.That(result.Nash.Profits, Is.EqualTo(new[] { 516, 172, 162, 162, 90, 86 }).Within(1e-7));
        Assert.That(result.Collusive.Flat(), Is.EqualTo(new[] { 44.795, 18.329, 27.818, 26.822, 16.182, 10 }).Within(2e-3));
        Assert.That(
            result.Collusive!.Profits, Is.EqualTo(new[] { 604.030, 247.158, 236.014, 227.570, 137.290, 134.843 }).Within(2e-2));
        Assert.That(
            result.Collusive.DeviationProfits, Is.EqualTo(new[] { 736.10, 267.00, 347.00, 325.90, 194.47, 134.80 }).Within(0.06));
        Assert.That(result.IncentiveBinds, Is.EqualTo(new[] { true, false, true, true, false, false }));
        Assert.That((result.Status, result.Explanation.Contains("Proposition 4", StringComparison.Ordinal)),
            Is.EqualTo((CollusionStatus.GloballyOptimal, true)));
    }

    [Test]
    public void Table3_FromThePapersStart()
    {
        var result = Solve("table3", CollusionMethod.Lower, start: Start25);
        double[] theta = [.. result.History.Select(step => Math.Exp(step.LogObjective!.Value))];

        Assert.That(result.Nash.Flat(), Is.EqualTo(
            new[] { 59, 20, 50, 46.5, 30.2857, 57.5, 96.5, 76, 40, 21.5, 7.42857, 17.5, 30, 53.1429, 97.5 }).Within(Printed));
        Assert.That(result.Nash.Profits, Is.EqualTo(new[] { 545.23, 418.5495, 1525.3798, 57.1211, 894.0269 }).Within(Printed));
        Assert.That(result.Collusive.Flat(), Is.EqualTo(
            new[] { 55.7113, 11.6915, 2.6231, 50, 11.2944, 0, 15.16, 100, 40, 29.3557, 0, 0, 0, 0, 138.915 }).Within(5e-3));
        Assert.That(
            result.Collusive!.Profits, Is.EqualTo(new[] { 852.0331, 692.1436, 1903.0818, 293.0239, 1239.5516 }).Within(2e-2));
        Assert.That(
            new[] { theta[28], theta[30], theta[^1] }, Is.EqualTo(new[] { 2.584190e12, 2.584207e12, 2.584209e12 }).Within(1e6));
        Assert.That(theta, Is.Ordered);
    }

    [Test]
    public void Table3_UpperBoundWithFrozenDeviations()
    {
        var form = Game("table3").Formulate(GameForm.FrozenUpper, Start25);

        var plan = Game("table3").Evaluate(form.Read(form.Model.Solve().EnsureSolved()));

        Assert.That(plan.Profits, Is.EqualTo(new[] { 852.0331, 692.1436, 1903.0818, 293.0239, 1239.5516 }).Within(2e-3));
    }

    [Test]
    public void Table4([Values(CollusionMethod.Lower, CollusionMethod.Mpec)] CollusionMethod method)
    {
        var result = Solve("table4", method);

        Assert.That(
            result.Nash.Flat(),
            Is.EqualTo(new[] { 67.2087, 51.9241, 80.8672, 24.5257, 12.8997, 12.5745, 67.2087,
                51.9241, 80.8672, 37.2290, 24.5141, 32.8999, 41.5989, 28.5095, 39.8916 }).Within(Printed));
        Assert.That(
            result.Nash.Profits, Is.EqualTo(new[] { 1044.5708, 221.3998, 1644.5708, 217.5821, 690.6684 }).Within(Printed));
        Assert.That(result.Collusive.Flat(), Is.EqualTo(
            new[] { 73.7094, 32.2556, 0, 35.9814, 0, 0, 0, 0, 195.8780, 39.2354, 0, 0, 0, 86.0725, 3.6653 }).Within(1e-2));
        Assert.That(
            result.Collusive!.Profits, Is.EqualTo(new[] { 1275.7010, 434.8677, 1963.2527, 395.7245, 945.7592 }).Within(5e-2));
        Assert.That(Math.Exp(result.LogObjective!.Value), Is.EqualTo(7.145093e11).Within(2e5));
        Assert.That(result.History.Select(step => step.LogObjective), Is.Ordered);
    }

    [Test]
    public void Table4_MisprintedStart_IsRefusedNamingFirm5() => Assert.That(
        () => Solve(
            "table4", CollusionMethod.Lower, start: [[67, 51, 80], [24, 12, 12], [67, 51, 80], [35, 22, 30], [41, 28, 30]]),
        Throws.TypeOf<ModelException>().With.Message.Match(@"firm 5 .* earns 1[34]\.\d+ less than at Nash"));
}
