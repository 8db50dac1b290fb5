#:project ../src/CollusiveModels.Games
// Regenerates Tables 1, 3 and 4 of Harrington et al. (2005). Each column has our figure, then the printed one in brackets.
// docs/paper.md lists the misprints.
using CollusiveModels;
using CollusiveModels.Games;

var games = Path.Combine((string)AppContext.GetData("EntryPointFileDirectoryPath")!, "games");
CournotGame Game(string name) => GameFile.Read(Path.Combine(games, name + ".json"));

var six = Game("table1");
var solved = six.Solve(new CollusionOptions { Method = CollusionMethod.Direct });
var (nash, cartel) = (solved.Nash, solved.Collusive!);
var capacitated = six.Firms.Select((firm, f) => nash.Quantities[f][0] >= firm.Capacity[0] - 1e-9);
Print("Table 1", [.. six.Firms.Select(firm => $"{firm.Name}: CAP {firm.Capacity[0]}, c {firm.Cost[0]}")],
    ("Nash q", Text(nash.Quantities.Select(q => q[0]), "F1"), "60 20 45 45 25 10"),
    ("Nash profit", Text(nash.Profits, "F1"), "516 172 162 162 90 86"),
    ("capacitated", YesNo(capacitated), "yes yes no no yes yes"),
    ("q", Text(cartel.Quantities.Select(q => q[0]), "F3"), "44.795 18.329 27.818 26.822 16.182 10"),
    ("profit", Text(cartel.Profits, "F3"), "604.030 247.158 236.014 227.570 137.190 134.843"),
    ("deviation profit", Text(cartel.DeviationProfits, "F2"), "736.10 267.00 347.00 325.90 194.90 134.80"),
    ("binding", YesNo(solved.IncentiveBinds), "yes no yes yes no no"));

Regions("Table 3", Game("table3"), [[55, 18, 45], [46, 30, 57], [96, 75, 35], [21, 7, 16], [28, 53, 97]],
    GameForm.FrozenUpper, ("NLP", GameForm.Direct),
    "59 20 50 129 46.5 30.2857 57.5 134.2857 96.5 76 40 212.5 21.5 7.42875 17.5 46.42875 30 53.1429 97.5 180.6429 " +
    "545.23 418.5495 1525.3798 57.1211 894.0269 0",
    "55.7603 11.6396 2.6264 70.0263 50 11.3264 0 61.3263 15.1505 100 40 155.1505 29.3681 0 0 29.3681 0 0 138.9204 138.9204 " +
    "852.0030 692.2188 1903.0242 293.0262 1239.5394 2.584208e12",
    "55.7113 11.6915 2.6231 70.0259 50 11.2944 0 61.2944 15.1600 100 40 155.1600 29.3557 0 0 29.3557 0 0 138.915 138.915 " +
    "852.0331 692.1436 1903.0818 293.0239 1239.5516 2.584210e12",
    "55.7113 11.6915 2.62312 70.0259 50 11.2944 0 61.2944 15.1600 100 40 155.1600 29.3557 0 0 29.3557 0 0 138.915 138.915 " +
    "852.0331 692.1436 1903.0818 293.0239 1239.5516 2.584210e12");

// The start printed in section 6.3 is not sustainable, so the library finds one.
Regions("Table 4", Game("table4"), null, GameForm.Upper, ("MPEC", GameForm.Mpec),
    "67.2087 51.9174 80.8672 172.6016 24.5257 12.8997 12.5745 50 67.2087 51.9241 80.8672 200 37.2290 24.5141 32.8999 94.6430 " +
    "41.5989 28.5095 39.8916 110 1044.5708 221.3998 1644.5708 217.5821 690.6684 0",
    "73.7309 32.2374 0 105.9683 35.9905 0 0 35.9905 0 0 195.8417 195.7413 39.2440 0 0 39.2440 0 86.0862 3.6629 89.7491 " +
    "1275.5888 434.8644 1963.2681 395.6882 945.9263 7.1450994e11",
    "73.7094 32.2556 0 105.9650 35.9814 0 0 35.9814 0 0 195.8780 195.8780 39.2354 0 0 39.2354 0 86.0725 3.6653 89.7378 " +
    "1275.7010 434.8677 1963.2527 395.7245 945.7592 7.145111e11",
    "73.7100 32.2537 0 105.9637 35.9731 0 0 35.9731 0 0 195.8765 195.8765 39.2392 0 0 39.2392 0 86.0721 3.6665 89.7386 " +
    "1275.7203 434.7786 1963.2404 395.7748 945.7821 7.145107e11");

static void Regions(
    string title, CournotGame game, double[][]? start, GameForm upper, (string Name, GameForm Form) last, params string[] printed)
{
    var lower = game.Solve(new CollusionOptions { Method = CollusionMethod.Lower, Start = start });
    Plan Solve(GameForm kind)
    {
        var form = game.Formulate(kind, start);
        return game.Evaluate(form.Read(form.Model.Solve().EnsureSolved()));
    }

    string[] Column(Plan plan) =>
    [
        .. Text(plan.Quantities.SelectMany(q => q.Append(q.Sum())).Concat(plan.Profits), "F4"),
        $"{plan.Profits.Zip(lower.Nash.Profits, (own, threat) => own - threat).Aggregate((a, b) => a * b):0.000000e0}",
    ];

    var firms = Enumerable.Range(1, game.Firms.Count);
    Print(title,
        [.. firms.SelectMany(f => new[] { $"q{f}1", $"q{f}2", $"q{f}3", "total" }), .. firms.Select(f => $"profit {f}"), "theta"],
        ("Nash", Column(lower.Nash), printed[0]), ("lower bound", Column(lower.Collusive!), printed[1]),
        ("upper bound", Column(Solve(upper)), printed[2]), (last.Name, Column(Solve(last.Form)), printed[3]));
}

static string[] Text(IEnumerable<double> values, string format) =>
    [.. values.Select(value => Math.Max(0, value).ToString(format, System.Globalization.CultureInfo.InvariantCulture))];

static string[] YesNo(IEnumerable<bool> values) => [.. values.Select(value => value ? "yes" : "no")];

static void Print(string title, string[] labels, params (string Heading, string[] Ours, string Printed)[] columns)
{
    string[][] cells = [[title, .. labels],
        .. columns.Select(c => c.Ours.Zip(c.Printed.Split(' '), (a, b) => $"{a} ({b})").Prepend(c.Heading).ToArray())];
    for (var row = 0; row <= labels.Length; row++)
        Console.WriteLine(string.Join("   ", cells.Select(column => column[row].PadLeft(column.Max(cell => cell.Length)))));
    Console.WriteLine();
}
