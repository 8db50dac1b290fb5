using CollusiveModels.Games;
using OxyPlot;

namespace CollusiveModels.Cli;

/// <summary>The figures of a sweep. A point that failed or is undecided leaves a break in the line.</summary>
internal sealed class SweepCharts(Sweep sweep)
{
    private const int MostFirms = 10;

    public IEnumerable<Chart> All()
    {
        if (sweep.Points.Select(point => point.Analysis).FirstOrDefault(analysis => analysis is not null) is not { } any)
            return [];
        var price = sweep.Game.Markets.Count > 1 ? Measure.Price with { Title = "Average price" } : Measure.Price;
        return [Compared(price, any), Compared(Measure.Profit, any), Gains(any.Nash), Compared(Measure.DeadweightLoss, any)];
    }

    private Chart Compared(Measure measure, MarketAnalysis any)
    {
        var chart = Frame($"{measure.Title} against the discount factor.", measure.Title);
        foreach (var (index, named) in NamedRegime.Of(any)[..2].Index())
        {
            var level = measure.Of(named.Regime.Overall) ?? double.NaN;
            chart.AddLine(
                named.Title, Pen.OfRegime(index), [new(sweep.Points[0].Delta, level), new(sweep.Points[^1].Delta, level)]);
        }

        chart.AddLine("Collusion", Pen.Collusion, Series(regime => measure.Of(regime.Overall)), marked: true);
        return WithCriticalDelta(chart);
    }

    private Chart Gains(Regime nash)
    {
        var firms = sweep.Game.Firms;
        var chart = Frame($"Gain over Nash {(firms.Count > MostFirms ? $"of the {MostFirms} largest firms" : "by firm")}.",
            "Profit less Nash profit");
        var shown = Enumerable.Range(0, firms.Count).OrderByDescending(f => nash.Outputs[f]).Take(MostFirms).Order();
        foreach (var (index, f) in shown.Index())
            chart.AddLine(firms[f].Name, Pen.Numbered(index), Series(regime => regime.Plan.Profits[f] - nash.Plan.Profits[f]));
        return WithCriticalDelta(chart);
    }

    private static Chart Frame(string caption, string up)
    {
        var chart = Chart.OfLines(caption, "Discount factor δ", up);
        chart.X.MinimumPadding = chart.X.MaximumPadding = 0.015;
        return chart;
    }

    private Chart WithCriticalDelta(Chart chart)
    {
        if (sweep.CriticalDelta is { } critical && critical.Value > sweep.Points[0].Delta
            && critical.Value < sweep.Points[^1].Delta)
        {
            chart.MarkAcross(critical.Value, $"Critical δ {(critical.IsProved ? "=" : "≈")} {Figures.Fixed(critical.Value, 3)}");
        }

        return chart;
    }

    private IEnumerable<DataPoint> Series(Func<Regime, double?> figure) => sweep.Points.Select(point =>
        new DataPoint(point.Delta, (SweepTables.Prevailing(point) is { } regime ? figure(regime) : null) ?? double.NaN));
}
