using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>One solution as tables. Many markets are summarised, with the detail left to the files.</summary>
internal sealed class SolutionTables(MarketAnalysis analysis)
{
    private const int MostColumns = 8;
    private const int MostMarketRows = 12;
    private const int MostSteps = 12;
    private const string Detail = "--csv and --json give every market.";

    private readonly CollusionResult result = analysis.Result;
    private readonly CournotGame game = analysis.Result.Game;
    private readonly NamedRegime[] regimes = NamedRegime.Of(analysis);

    public static Summary Summarise(MarketAnalysis analysis)
    {
        var tables = new SolutionTables(analysis);
        return new Summary(analysis.Result.Game.Name ?? "Cournot game", [.. tables.Findings()], [.. tables.All()]);
    }

    private IEnumerable<string> Findings()
    {
        yield return $"{Summary.Size(game)}, delta {Figures.Plain(game.Delta)}, method {result.Method.Name()}, "
            + $"{Figures.Fixed(result.Elapsed.TotalSeconds, 2)} s";
        yield return $"Status: {result.Status.Name()}. {result.Explanation}";
        if (result.LogObjective is not null)
        {
            yield return $"Log objective {Figures.Objective(result.LogObjective)}, " + (result.UpperBound is null
                ? "with no proved bound."
                : $"proved bound {Figures.Objective(result.UpperBound)}, gap {Figures.Gap(result.Gap)}.");
        }

        foreach (var line in Summary.Describe(analysis.CriticalDelta, game)) yield return line;
    }

    private IEnumerable<TextTable> All()
    {
        yield return Overall();
        if (game.Markets.Count > 1) yield return game.Markets.Count <= MostMarketRows ? Prices() : PriceSpread();
        if (game.Markets.Count is > 1 and <= MostColumns)
        {
            foreach (var regime in regimes.Skip(1)) yield return Quantities(regime);
        }

        yield return Outputs();
        yield return Profits();
        if (result.Collusive is { } plan) yield return Incentives(plan);
        if (result.History.Any(step => step.Penalty is not null)) yield return PenaltySequence();
        else if (result.Method != CollusionMethod.Auto && result.History.Count > 1) yield return Iterations();
    }

    private TextTable Compared(string title, string first, string? note = null) =>
        new(title, regimes.Select(regime => regime.Title).Prepend(first).Concat(analysis.Collusion is null ? [] : ["vs Nash"]))
        {
            Note = note,
        };

    /// <summary>A row with a figure for each regime, then collusion's change from Nash.</summary>
    private void Compare(
        TextTable table, string label, Func<Regime, double?> figure, Func<double?, string> format,
        Func<double?, double?, string>? change = null) => table.Add(
    [
        label,
        .. regimes.Select(regime => format(figure(regime.Regime))),
        .. analysis.Collusion is { } collusion
            ? [(change ?? Figures.Change)(figure(analysis.Nash), figure(collusion))]
            : Array.Empty<string>(),
    ]);

    private Func<double?, string> Like(Func<Regime, IEnumerable<double>> figures) =>
        Figures.Like(regimes.SelectMany(regime => figures(regime.Regime)).Cast<double?>());

    private TextTable Overall()
    {
        var several = game.Markets.Count > 1;
        var table = Compared(several ? "All markets together" : "The market", "");
        var money = Like(regime => [regime.Overall.Welfare]);
        foreach (var measure in Measure.All)
        {
            var format = measure == Measure.Markup ? Figures.Percent
                : measure == Measure.Hhi ? value => Figures.Fixed(value, 0)
                : measure == Measure.Price || measure == Measure.Output ? Like(regime => [measure.Of(regime.Overall) ?? 0])
                : money;
            Compare(table, several && measure == Measure.Price ? "Average price" : measure.Title,
                regime => measure.Of(regime.Overall), format, measure == Measure.Markup ? Figures.Points : null);
        }

        return table;
    }

    private TextTable Prices()
    {
        var table = Compared("Prices", "Market", game.Markets.Count > MostColumns ? Detail : null);
        var format = Like(regime => regime.Plan.Prices);
        foreach (var (i, market) in game.Markets.Index()) Compare(table, market.Name, regime => regime.Plan.Prices[i], format);
        return table;
    }

    private TextTable PriceSpread()
    {
        var table = Compared($"Prices over {Summary.Count(game.Markets.Count, "market")}", "", Detail);
        var format = Like(regime => regime.Plan.Prices);
        var sorted = regimes.ToDictionary(named => named.Regime, named => named.Regime.Plan.Prices.Order().ToArray());
        (string, double)[] ranks =
            [("Lowest", 0), ("10th percentile", 0.1), ("Median", 0.5), ("90th percentile", 0.9), ("Highest", 1)];
        foreach (var (label, share) in ranks) Compare(table, label, regime => Quantile(sorted[regime], share), format);
        return table;
    }

    private static double Quantile(double[] sorted, double share)
    {
        var place = share * (sorted.Length - 1);
        return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1);
    }

    private TextTable Quantities(NamedRegime named)
    {
        var (plan, format) = (named.Regime.Plan, Like(regime => regime.Plan.Quantities.SelectMany(own => own)));
        var table = new TextTable(
            $"{named.Title}: quantities", ["Firm", .. game.Markets.Select(market => Labels.Shorten(market.Name, 20))]);
        foreach (var (f, firm) in game.Firms.Index())
            table.Add([firm.Name, .. plan.Quantities[f].Select(sales => format(sales))]);
        return table.Add(["Total", .. plan.Totals.Select(total => format(total))]);
    }

    private TextTable Outputs()
    {
        var table = new TextTable(
            "Output and market share", ["Firm", .. regimes.SelectMany(named => (string[])[named.Title, "share"])]);
        var format = Like(regime => regime.Outputs);
        foreach (var (f, firm) in game.Firms.Index())
        {
            string[] Cells(Regime regime) => [format(regime.Outputs[f]), Figures.Percent(regime.Shares[f])];
            table.Add([firm.Name, .. regimes.SelectMany(named => Cells(named.Regime))]);
        }

        return table;
    }

    private TextTable Profits()
    {
        var table = Compared("Profits", "Firm");
        var format = Like(regime => regime.Plan.Profits);
        foreach (var (f, firm) in game.Firms.Index()) Compare(table, firm.Name, regime => regime.Plan.Profits[f], format);
        return table;
    }

    private TextTable Incentives(Plan plan)
    {
        var table = new TextTable(
            "Incentive to cheat", "Firm", "Cheating earns", "Temptation", "Needs delta", "Has delta", "Constraint")
        {
            Note = "Temptation is the one-period gain from the best deviation.",
        };
        var format = Figures.Like(plan.DeviationProfits.Cast<double?>());
        foreach (var (f, firm) in game.Firms.Index())
        {
            table.Add(firm.Name, format(plan.DeviationProfits[f]), format(analysis.Temptations[f]),
                Figures.Fixed(analysis.LeastDeltas[f], 4), Figures.Fixed(firm.Delta ?? game.Delta, 4),
                result.IncentiveBinds[f] ? "binds" : "slack");
        }

        return table;
    }

    private TextTable PenaltySequence()
    {
        var table = new TextTable("Penalty sequence", "Penalty", "Estimate", "Frozen estimate", "Sustainable plan")
        {
            Note = "An estimate is a local value, not a bound. The frozen one keeps the start's deviation profits.",
        };
        foreach (var step in result.History)
        {
            table.Add(Figures.Scientific(step.Penalty), Figures.Objective(step.Estimate), Figures.Objective(step.FrozenEstimate),
                Figures.Objective(step.LogObjective));
        }

        return table;
    }

    private TextTable Iterations()
    {
        var table = new TextTable("Iterations", "Step", "Log objective");
        foreach (var (k, step) in result.History.Index())
        {
            if (Math.Min(k, result.History.Count - 1 - k) < MostSteps / 2)
                table.Add(Figures.Plain(step.Iteration), Figures.Objective(step.LogObjective));
            else if (k == MostSteps / 2)
                table.Add("...");
        }

        return table;
    }
}
