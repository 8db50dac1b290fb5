using System.Net;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace CollusiveModels.Cli;

/// <summary>
/// One figure in the reports' style. Colours suit colour-blind readers, and lines differ in print without them.
/// </summary>
internal sealed partial class Chart
{
    private const int Width = 480;
    private const int MostMarkers = 50;

    private static readonly OxyColor Ink = OxyColor.Parse("#222222");

    private readonly PlotModel plot = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        DefaultFontSize = 12,
        TextColor = Ink,
        Background = OxyColors.White,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(6, 4, 18, 6),
        Legends =
        {
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 16,
                LegendSymbolLength = 24,
                LegendPadding = 2,
                LegendLineSpacing = 3,
            },
        },
    };

    private int height = 320;

    private Chart(string caption) => Caption = caption;

    public string Caption { get; }

    public Axis X => plot.Axes[0];

    public Axis Y => plot.Axes[1];

    public static Chart OfLines(string caption, string across, string up, bool logarithmic = false)
    {
        var chart = new Chart(caption);
        chart.AddAxis(new LinearAxis { MinimumPadding = 0, MaximumPadding = 0 }, AxisPosition.Bottom, across);
        chart.AddAxis(logarithmic ? new LogarithmicAxis() : new LinearAxis(), AxisPosition.Left, up);
        chart.Y.MajorGridlineStyle = LineStyle.Solid;
        (chart.Y.MinimumPadding, chart.Y.MaximumPadding, chart.Y.IntervalLength) = (0.06, 0.06, 32);
        return chart;
    }

    /// <summary>Bars lie flat, which leaves room for long names.</summary>
    public static Chart OfBars(string caption, string across, IReadOnlyList<string> labels)
    {
        var chart = new Chart(caption) { height = Math.Clamp(110 + 34 * labels.Count, 240, 620) };
        chart.AddAxis(new LinearAxis { MinimumPadding = 0, MaximumPadding = 0.04 }, AxisPosition.Bottom, across);
        chart.X.MajorGridlineStyle = LineStyle.Solid;
        var names = new CategoryAxis { StartPosition = 1, EndPosition = 0, GapWidth = 0.7, TickStyle = TickStyle.None };
        names.Labels.AddRange(labels.Select(Literal));
        chart.AddAxis(names, AxisPosition.Left, null);
        return chart;
    }

    public LineSeries AddLine(string title, Pen pen, IEnumerable<DataPoint> points, bool marked = false)
    {
        var line = new LineSeries { Title = Literal(title), Color = pen.Colour, Dashes = pen.Dashes, StrokeThickness = 1.6 };
        line.Points.AddRange(points);
        if (marked && line.Points.Count <= MostMarkers)
            (line.MarkerType, line.MarkerSize, line.MarkerFill) = (MarkerType.Circle, 2.5, pen.Colour);
        plot.Series.Add(line);
        return line;
    }

    public void AddBars(string title, Pen pen, IEnumerable<double> values, bool stacked = false)
    {
        var bars = new BarSeries { Title = Literal(title), FillColor = pen.Colour, IsStacked = stacked };
        bars.Items.AddRange(values.Select(value => new BarItem(value)));
        plot.Series.Add(bars);
    }

    /// <summary>An upright line, named in the legend, where its label can cover no curve.</summary>
    public void MarkAcross(double x, string title)
    {
        AddLine(title, new Pen(Ink, [1, 1]), []).StrokeThickness = 1;
        plot.Annotations.Add(
            new LineAnnotation { Type = LineAnnotationType.Vertical, X = x, Color = Ink, LineStyle = LineStyle.Dot });
    }

    /// <param name="id">Keeps the clipping paths of one page's figures apart.</param>
    public string ToSvg(string id)
    {
        var svg = SvgExporter.ExportToString(plot, Width, height, isDocument: false, new TextRuler());
        var body = ClipName().Replace(
            svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..], $"$1{id}-clip");
        return $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {height}" width="{Width}" height="{height}" """
            + $"""role="img" aria-label="{WebUtility.HtmlEncode(Caption)}">{body}""";
    }

    /// <summary>OxyPlot would set "x^{2}" as a superscript.</summary>
    private static string Literal(string name) => Labels.Shorten(name, 24).Replace("{", "\u200B{");

    [GeneratedRegex("""(<clipPath id="|<g clip-path="url\(#)clipPath""")]
    private static partial Regex ClipName();

    private void AddAxis(Axis axis, AxisPosition position, string? title)
    {
        (axis.Position, axis.Title, axis.AxisTitleDistance) = (position, title, position == AxisPosition.Left ? 10 : 6);
        (axis.AxislineStyle, axis.AxislineColor, axis.TicklineColor) = (LineStyle.Solid, Ink, Ink);
        (axis.MajorGridlineColor, axis.MinorTickSize, axis.MajorTickSize) = (OxyColor.Parse("#E6E6E6"), 0, 4);
        if (axis is LogarithmicAxis) axis.LabelFormatter = value => Figures.Scientific(value);
        else if (axis is not CategoryAxis) axis.LabelFormatter = value => Figures.Tick(value, axis.ActualMajorStep);
        plot.Axes.Add(axis);
    }

    /// <summary>OxyPlot's own measure is in points, not pixels, and knows only Latin letters.</summary>
    private sealed class TextRuler() : PdfRenderContext(Width, Width, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            var latin = string.Concat(text.Select(letter => letter < 0x80 ? letter : letter < 0x2E80 ? 'N' : '@'));
            return new OxySize(base.MeasureText(latin, "Helvetica", fontSize, fontWeight).Width * 96 / 72, fontSize * 1.15);
        }
    }
}
