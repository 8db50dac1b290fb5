#:project ../src/CollusiveModels.Games
// A merger counterfactual in the paper's six-firm market. A merger raises the Nash price (its unilateral effect), and it also
// changes how patient the firms must be to collude (its coordinated effect).
using CollusiveModels.Games;

Market[] market = [new("market", Intercept: 40, Slope: 0.08)];
Firm[] firms =
[
    new("A", 15) { Capacity = 60 }, new("B", 15) { Capacity = 20 }, new("C", 20) { Capacity = 55 },
    new("D", 20) { Capacity = 48 }, new("E", 20) { Capacity = 25 }, new("F", 15) { Capacity = 10 },
];

Console.WriteLine($"{"",-12}{"Nash HHI",10}{"Nash price",12}{"Cartel price",14}{"Buyers lose",13}{"Critical delta",16}");
Show("No merger", firms);
Show("C buys D", Merge("C", "D"));
Show("C buys D, E", Merge("C", "D", "E"));
Show("A buys B, F", Merge("A", "B", "F"));

// Plants with one unit cost pool their capacity exactly. The merged firm keeps its parts' seats at the bargaining table.
Firm[] Merge(params string[] names)
{
    var parts = firms.Where(firm => names.Contains(firm.Name)).ToArray();
    var merged = new Firm(string.Join('+', names), parts.Select(part => part.Cost[0]).Distinct().Single())
    {
        Capacity = parts.Sum(part => part.Capacity[0]),
        Weight = parts.Sum(part => part.Weight),
    };
    return [merged, .. firms.Except(parts)];
}

void Show(string scenario, Firm[] owners)
{
    var game = new CournotGame(market, owners, delta: 0.6);
    var analysis = MarketAnalysis.Of(game.Solve(), CriticalDelta.Find(game));
    var (nash, cartel) = (analysis.Nash.Overall, (analysis.Collusion ?? analysis.Nash).Overall);
    var (loss, critical) = (nash.ConsumerSurplus - cartel.ConsumerSurplus, analysis.CriticalDelta?.Value);
    Console.WriteLine($"{scenario,-12}{nash.Hhi,10:F0}{nash.Price,12:F2}{cartel.Price,14:F2}{loss,13:F1}{critical,16:F3}");
}
