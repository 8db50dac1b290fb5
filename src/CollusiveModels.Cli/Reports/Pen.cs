using OxyPlot;

namespace CollusiveModels.Cli;

/// <summary>A colour of Okabe and Ito's palette, with the dashes of its line.</summary>
internal sealed record Pen(OxyColor Colour, double[]? Dashes)
{
    public static readonly Pen Competition = new(OxyColor.Parse("#999999"), [6, 2, 1, 2]);
    public static readonly Pen Nash = new(OxyColor.Parse("#0072B2"), [4, 3]);
    public static readonly Pen Collusion = new(OxyColor.Parse("#D55E00"), null);

    private static readonly string[] Palette = ["#56B4E9", "#E69F00", "#444444", "#009E73", "#CC79A7", "#0072B2", "#D55E00"];

    /// <summary>In the order of <see cref="NamedRegime.Of"/>.</summary>
    public static Pen OfRegime(int index) => index switch { 0 => Competition, 1 => Nash, _ => Collusion };

    public static Pen Numbered(int index) =>
        new(OxyColor.Parse(Palette[index % Palette.Length]), index < Palette.Length ? null : Nash.Dashes);
}
