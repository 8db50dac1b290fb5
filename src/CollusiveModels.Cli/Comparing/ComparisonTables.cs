using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>Plans side by side, as in the paper's Table 4. Every figure is recomputed from the quantities.</summary>
internal static class ComparisonTables
{
    /// <summary>With more markets, quantities are shown as totals.</summary>
    private const int MostMarketsShown = 12;

    public static void Write(TextWriter output, CollusionResult ours, IEnumerable<Entrant> others)
    {
        var game = ours.Game;
        Entrant[] columns = [new("Nash", "", ours.Nash), new("ours", ours.Status.Name(), ours.Collusive), .. others];
        string[] headers = ["", .. columns.Select(column => column.Name)];
        var isDetailed = game.Markets.Count <= MostMarketsShown;

        void Table(string title, IEnumerable<(string Label, Func<Plan, double> Figure)> lines)
        {
            var rows = lines.Select(line => (line.Label,
                Values: columns.Select(c => c.Plan is null ? (double?)null : line.Figure(c.Plan)).ToArray())).ToArray();
            var (table, format) = (new TextTable(title, headers), Figures.Like(rows.SelectMany(row => row.Values)));
            foreach (var (label, values) in rows) table.Add([label, .. values.Select(format)]);
            table.Write(output);
        }

        IEnumerable<(string, Func<Plan, double>)> Quantities(Firm firm, int f)
        {
            for (var i = 0; isDetailed && game.Markets.Count > 1 && i < game.Markets.Count; i++)
            {
                var market = i;
                yield return ($"{firm.Name} in {game.Markets[i].Name}", plan => plan.Quantities[f][market]);
            }

            yield return ($"{firm.Name} in all", plan => plan.Quantities[f].Sum());
        }

        output.WriteLine($"{Inert.Text(game.Name ?? "Game")}, delta {Figures.Plain(game.Delta)}");
        Table("Quantities", game.Firms.SelectMany(Quantities));
        Table("Prices", isDetailed
            ? game.Markets.Select((market, i) => (market.Name, (Func<Plan, double>)(plan => plan.Prices[i])))
            : [("lowest", plan => plan.Prices.Min()), ("mean", plan => plan.Prices.Average()),
                ("highest", plan => plan.Prices.Max())]);
        Table("Profits", game.Firms.Select((firm, f) => (firm.Name, (Func<Plan, double>)(plan => plan.Profits[f]))));
        WriteVerdicts(output, ours, columns, headers);
    }

    private static void WriteVerdicts(TextWriter output, CollusionResult ours, Entrant[] columns, string[] headers)
    {
        Sustainability?[] checks = [.. columns.Select(column => column.Plan is null ? null : ours.Game.Check(column.Plan))];
        new TextTable("Verdict", headers)
            .Add(["source", .. columns.Select(column => column.Form)])
            .Add(["sustainable", .. checks.Select(check => check is null ? "no plan" : check.IsSustainable ? "yes" : "NO")])
            .Add(["least delta", .. checks.Select(check => Figures.Fixed(check?.LeastDelta, 4))])
            .Add(["log objective", .. checks.Select(check => Figures.Objective(check?.LogObjective))])
            .Add(["less ours", .. checks.Select(check => Figures.Gap(check?.LogObjective - ours.LogObjective))])
            .Write(output);

        output.WriteLine();
        output.WriteLine($"ours: {Inert.Text(ours.Explanation)}");
        foreach (var (column, check) in columns.Zip(checks))
        {
            if (column.Message.Trim() is not "" and var message)
                output.WriteLine(Inert.Text($"{column.Name}: {message.Split('\n')[0]}"));
            if (check?.Fault is { } fault) output.WriteLine(Inert.Text($"{column.Name} is not sustainable: {fault}."));
        }
    }
}
