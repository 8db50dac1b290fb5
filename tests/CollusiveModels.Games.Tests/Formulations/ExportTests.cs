using CollusiveModels.Ampl;
using static CollusiveModels.Games.Tests.Methods.Examples;

namespace CollusiveModels.Games.Tests.Formulations;

public class ExportTests
{
    [Test]
    public void Direct_IsSolvedByIpopt_InTheGamesOwnUnits(
        [Values("table1", "table3", "table4", "table3-kilo", "table4-large-units")] string name)
    {
        var form = Game(name).Formulate(GameForm.Direct);

        var result = new ExecutableSolver(Requires.Executable("ipopt")).Solve(form.Model);
        var check = Game(name).Check(Game(name).Evaluate(form.Read(result)));

        Assert.That(new[] { result.Objective, check.LogObjective }, Is.All.EqualTo(Optimum(name)).Within(1e-5));
        Assert.That(check.Fault, Is.Null);
        Assert.That(result.IsSolved, result.Message);
    }

    [Test]
    public void EachForm_SolvesFromItsFileAlone(
        [Values(GameForm.Nash, GameForm.Ncp, GameForm.Mpec, GameForm.MpecAsNlp, GameForm.Upper)] GameForm kind,
        [Values("table3", "table4-delta50", "mixed-a", "table4-large-units")] string name)
    {
        using var folder = new TemporaryFolder();
        var (game, form) = (Game(name), Game(name).Formulate(kind));
        form.Model.WriteNl(folder["game.nl"]);

        var file = NlFile.Read(folder["game.nl"]);
        file.ToSol(file.Model.Solve()).Write(folder["game.sol"]);
        var plan = game.Evaluate(form.Read(form.Model.ReadResult(folder["game.sol"])));

        if (kind == GameForm.Nash) Assert.That(plan.Profits, Is.EqualTo(plan.DeviationProfits).Within(1e-7).Percent);
        else Assert.That(game.Check(plan).LogObjective, Is.EqualTo(Optimum(name)).Within(1e-4));
    }

    [Test]
    public void Ncp_IsSquare() =>
        Assert.That(Game("mixed-a").Formulate(GameForm.Ncp).Model is var model && model.Kind == ModelKind.Mcp
            && model.AllConstraints.Select(row => row.Complement?.Index).Order()
            .SequenceEqual(model.AllVariables.Select(x => (int?)x.Index)));
}
