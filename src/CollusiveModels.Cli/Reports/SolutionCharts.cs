using CollusiveModels.Games;
using OxyPlot;

namespace CollusiveModels.Cli;

/// <summary>The figures of one solution.</summary>
internal sealed class SolutionCharts(MarketAnalysis analysis)
{
    private const int MostMarketBars = 12;
    private const int MostFirmBars = 20;
    private const int Day = 24;
    private const int Week = 7 * Day;
    private const int MostPoints = 400;

    /// <summary>A smaller move of the log objective is rounding, which an axis would blow up to look like progress.</summary>
    private const double LeastMove = 1e-6;

    private readonly CournotGame game = analysis.Result.Game;
    private readonly NamedRegime[] regimes = NamedRegime.Of(analysis);

    public IEnumerable<Chart> All() => [.. Prices(), Welfare(), .. Firms(), .. Convergence()];

    private IEnumerable<Chart> Prices()
    {
        var count = game.Markets.Count;
        if (count <= MostMarketBars)
        {
            yield return Bars(
                "Prices by market.", "Price", [.. game.Markets.Select(market => market.Name)], regime => regime.Plan.Prices);
            yield break;
        }

        const string InOrder = "Market (hour), in the game's order";
        var block = count <= MostPoints ? 1 : Day * (int)Math.Ceiling((double)count / Day / MostPoints);
        yield return Lines(
            block == 1 ? "Prices over the markets." : $"Prices over time, as means of {block} markets in a row.", InOrder,
            prices => prices.Chunk(block).Select((run, k) => new DataPoint(k * block + (run.Length + 1) / 2.0, run.Average())));
        if (block > 1)
        {
            var nash = analysis.Nash.Plan.Prices;
            var first = Math.Min(nash.Index().MaxBy(price => price.Item).Index / Week * Week, count - Week);
            yield return Lines($"Prices in the week ({Week} markets) with the highest Nash price.", InOrder,
                prices => Enumerable.Range(first, Week).Select(i => new DataPoint(i + 1, prices[i])));
        }

        var stride = 1 + count / MostPoints;
        yield return Lines("Price duration curves.", "Share of markets with a higher price (%)", prices =>
            prices.OrderDescending()
            .Select((price, rank) => new DataPoint(100.0 * rank / (count - 1), price))
            .Where((_, rank) => rank % stride == 0 || rank == count - 1));
    }

    private Chart Welfare()
    {
        var chart = Chart.OfBars(
            "Who gets the competitive welfare, and how much is lost.", "Welfare", [.. regimes.Select(named => named.Title)]);
        foreach (var (index, part) in new[] { Measure.ConsumerSurplus, Measure.Profit, Measure.DeadweightLoss }.Index())
        {
            chart.AddBars(
                part.Title, Pen.Numbered(index), regimes.Select(named => part.Of(named.Regime.Overall) ?? 0), stacked: true);
        }

        return chart;
    }

    private IEnumerable<Chart> Firms()
    {
        var shown = Enumerable.Range(0, game.Firms.Count).OrderByDescending(f => analysis.Nash.Outputs[f]).Take(MostFirmBars)
            .Order().ToArray();
        var which = shown.Length < game.Firms.Count ? $"of the {shown.Length} largest firms" : "by firm";
        var names = Array.ConvertAll(shown, f => game.Firms[f].Name);
        yield return Bars($"Quantities {which}.", "Quantity sold", names, regime => shown.Select(f => regime.Outputs[f]));
        yield return Bars($"Profits {which}.", "Profit", names, regime => shown.Select(f => regime.Plan.Profits[f]));
    }

    private IEnumerable<Chart> Convergence()
    {
        var history = analysis.Result.History;
        var stride = 1 + history.Count / MostPoints;
        DataPoint[] Series(Func<CollusionStep, double?> figure) =>
        [
            .. history.Select((step, k) => new DataPoint(k + 1, figure(step) ?? double.NaN))
                .Where((point, k) => double.IsFinite(point.Y) && (k % stride == 0 || k == history.Count - 1)),
        ];

        var values = Series(step => step.LogObjective);
        var bounds = Series(step => step.UpperBound);
        var estimates = Series(step => step.Estimate);
        var visible = Math.Max(LeastMove, 0.05 * (analysis.Result.Gap ?? 0));
        bool Moves(DataPoint[] series) => series.Any(point => Math.Abs(point.Y - series[0].Y) > visible);
        if (!Moves(values) && !Moves(bounds) && !Moves(estimates)) yield break;
        var caption = bounds.Length > 0 ? "The best plan's value and the proved bound closing."
            : estimates.Length > 0 ? "The penalty method's estimates, which are not bounds."
            : "The best plan's value, step by step.";
        var chart = ByStep(caption, "Log objective", logarithmic: false);
        if (bounds.Length > 0) chart.AddLine("Proved bound", Pen.Nash, bounds, marked: true);
        if (estimates.Length > 0) chart.AddLine("Estimate", Pen.Competition, estimates, marked: true);
        if (values.Length > 0) chart.AddLine("Sustainable plan", Pen.Collusion, values, marked: true);
        yield return chart;

        var gaps = Series(step => step.UpperBound - step.LogObjective is > 0 and var gap ? gap : null);
        if (!Moves(gaps)) yield break;
        chart = ByStep("The gap between them, on a logarithmic scale.", "Gap", logarithmic: true);
        chart.AddLine("Bound less value", Pen.Numbered(2), gaps, marked: true);
        yield return chart;
    }

    private static Chart ByStep(string caption, string up, bool logarithmic)
    {
        var chart = Chart.OfLines(caption, "Step", up, logarithmic);
        chart.X.MinimumMajorStep = chart.X.MinimumMinorStep = 1;
        chart.X.MinimumPadding = chart.X.MaximumPadding = 0.02;
        return chart;
    }

    private Chart Bars(string caption, string across, string[] labels, Func<Regime, IEnumerable<double>> values)
    {
        var chart = Chart.OfBars(caption, across, labels);
        foreach (var (index, named) in regimes.Index()) chart.AddBars(named.Title, Pen.OfRegime(index), values(named.Regime));
        return chart;
    }

    /// <summary>
    /// The regimes' prices rarely cross, so solid lines, which show a jagged series better, are clear in print too.
    /// </summary>
    private Chart Lines(string caption, string across, Func<IReadOnlyList<double>, IEnumerable<DataPoint>> points)
    {
        var chart = Chart.OfLines(caption, across, "Price");
        foreach (var (index, named) in regimes.Index())
        {
            var line = chart.AddLine(named.Title, Pen.OfRegime(index) with { Dashes = null }, points(named.Regime.Plan.Prices));
            line.StrokeThickness = 1.2;
        }

        return chart;
    }
}
