using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>
/// A Cournot game as a game in the DSL, in given units, with closed forms in place of numerical best responses.
/// </summary>
internal sealed class CournotStage : Stage
{
    public CournotStage(CournotGame source, Units units) : base(Declare(source, units))
    {
        (Source, Units, Data) = (source, units, units.Scale(source.Data));
        ObjectiveOffset = Data.Weight.Sum() * Math.Log(units.Profit);
    }

    public CournotGame Source { get; }

    public Units Units { get; }

    /// <summary>The game in <see cref="Units"/>.</summary>
    public GameData Data { get; }

    public static RepeatedGame Declare(CournotGame source, Units units)
    {
        var data = units.Scale(source.Data);
        var game = new RepeatedGame(source.Name ?? "Cournot game", source.Delta);
        Player[] firms = [.. source.Firms.Select(firm => game.Player(firm.Name))];
        var markets = Enumerable.Range(0, data.MarketCount).ToArray();
        var sales = game.Model.Variables(
            units == Units.Own ? "q" : "scaled_q", firms, source.Markets.Select(market => market.Name));
        Variable[][] q = [.. firms.Select(f => markets
            .Select(i => f.Adopt(sales[f, source.Markets[i].Name]).Between(0, data.Capacity[f.Index][i])).ToArray())];
        Expression[] price = [.. markets.Select(i => data.Intercept[i] - data.Slope[i] * Sum(q, own => own[i]))];
        foreach (var firm in firms)
        {
            var f = firm.Index;
            (firm.Delta, firm.Weight) = (source.Firms[f].Delta, data.Weight[f]);
            firm.Maximize(Sum(markets, i => (price[i] - data.Cost[f][i] - data.Quadratic[f][i] * q[f][i]) * q[f][i]));
            if (double.IsFinite(data.TotalCapacity[f])) firm.Constraint("capacity", Sum(q[f]) <= data.TotalCapacity[f]);
        }

        return game;
    }

    public override double[] Payoffs(double[][] plan)
    {
        var totals = Data.Totals(plan);
        return [.. plan.Select((own, f) => Data.Profit(f, own, Data.Margins(f, own, totals)))];
    }

    public override Response Respond(Player player, double[][] plan)
    {
        var response = BestResponse.To(Data, player.Index, Data.Margins(player.Index, plan[player.Index], Data.Totals(plan)));
        return new Response(response.Quantities, response.Profit, [.. player.Rows.Select(_ => response.Rent)]);
    }

    public override double[][] Project(double[][] plan) => Data.Project(plan);

    /// <summary>They hold for every valid Cournot game.</summary>
    public override void CheckAssumptions(double[][] plan)
    {
    }

    public override string? Breach(double[][] plan) => CapacityBreach.Find(Source, Units.Unscale(plan), Bargain.Tolerance);
}
