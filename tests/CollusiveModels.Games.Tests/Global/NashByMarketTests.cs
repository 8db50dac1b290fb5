namespace CollusiveModels.Games.Tests.Global;

public class NashByMarketTests
{
    [Test]
    public void Solve_IdenticalFirms_MatchesTheClosedForm()
    {
        var game = new CournotGame([new Market("m", 100, 2)], [new Firm("a", 10), new Firm("b", 10), new Firm("c", 10)], 0.5);

        Assert.That(NashByMarket.Solve(game.Data).Sales.Select(own => own[0]), Is.All.EqualTo(90.0 / (2 * 4)).Within(1e-13));
    }

    [Test]
    public void Solve_SeededGames_EveryFirmPlaysItsBestResponse()
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var game = SeededGames.Create(seed, 1 + seed % 11, 1 + seed % 7).Data;
            if (seed % 3 == 0) game = game with { TotalCapacity = [.. game.Weight.Select((_, f) => 15.0 * f)] };

            var nash = NashByMarket.Solve(game);

            for (var f = 0; f < game.FirmCount; f++)
            {
                var reply = BestResponse.To(game, f, game.Margins(f, nash.Sales[f], [.. nash.Totals]));
                Assert.That(nash.Sales[f], Is.EqualTo(reply.Quantities).Within(1e-10), $"seed {seed}, firm {f}");
            }
        }
    }
}
