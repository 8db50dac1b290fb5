using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// The linear relaxation of problem (10) on a box, in distances from the box's centre: x for sales, X for a market's total and r
/// for
/// a deviation rent. Products become variables: z = xX, s = x² and w = xr. The incentive constraint (7) is written as
/// (1 − δ)·regret ≤ δ·gain, with regret = Σ E + ρ·(idle total capacity) and E the regret in one market at the rent ρ.
/// This class holds the rows that are always there; <see cref="Cuts"/> adds the others as they are violated.
/// </summary>
internal sealed class Relaxation(ReducedGame game, CancellationToken token)
{
    /// <summary>A rent's range comes from a root, which is found only to this many rounding allowances.</summary>
    private const double RootAccuracy = 100;

    private double[] centres = [];

    public LinearProgram Program { get; } = new(token);

    /// <summary>The box's entries are also the program's first variables.</summary>
    public Box Box { get; private set; } = new(game);

    public CellVariables[] Cells { get; } = new CellVariables[game.Cells.Length];

    /// <summary>The variables for ln(gain), by firm.</summary>
    public int[] Logs { get; } = new int[game.Firms];

    /// <summary>The variable for Σ w ln(gain).</summary>
    public int Objective { get; private set; }

    public double Centre(int index) => centres[index];

    /// <summary>The present range of a box entry's distance from the centre.</summary>
    public Interval Range(int index) => Box[index] - centres[index];

    public void Build(Box box, double cutoff)
    {
        Box = box;
        Program.Clear();
        if (centres.Length == 0) centres = new double[box.Count];
        for (var index = 0; index < box.Count; index++)
        {
            centres[index] = box[index].Middle;
            Program.AddVariable(Range(index));
        }

        for (var c = 0; c < Cells.Length; c++) Cells[c] = AddCellVariables(c);
        AddObjective(cutoff);
        for (var i = 0; i < game.Markets; i++) AddSum(box.Total(i), i * game.Firms, game.Firms, 1);
        foreach (var twins in game.Twins.Groups)
        {
            for (var j = 1; j < twins.Count; j++) AddOrder(box.Total(twins[j - 1]), box.Total(twins[j]));
        }

        for (var f = 0; f < game.Firms; f++)
        {
            if (double.IsFinite(game.Total[f])) AddSum(box.Sold(f), f, game.Markets, game.Firms);
            AddGain(f);
            if (game.Delta[f] < 1) AddIncentive(f);
            if (box[box.Rent(f)].Width > 0) AddRentClearing(f);
            for (var c = f; game.Delta[f] == 0 && c < Cells.Length; c += game.Firms) AddMyopicSales(c);
        }
    }

    /// <summary>m − ρ at the centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NetOpening(int c) =>
        game.Cells[c].Opening(centres[c], game.Slope[c / game.Firms] * centres[Cells[c].Total]) - centres[Cells[c].Rent];

    private CellVariables AddCellVariables(int c)
    {
        var (total, rent) = (Box.Total(c / game.Firms), Box.Rent(c % game.Firms));
        var radius = Range(c).Size * (1 + Rounding.Allowance);
        return new CellVariables(
            total, rent,
            Revenue: Program.AddVariable(Interval.Around(0, radius * Range(total).Size)),
            Square: Program.AddVariable(new Interval(0, game.Cells[c].Quadratic > 0 ? radius * radius : 0)),
            RentPaid: Program.AddVariable(Interval.Around(0, radius * Range(rent).Size)),
            Regret: Program.AddVariable(game.Delta[c % game.Firms] < 1 ? RegretRange(c) : default));
    }

    private Interval NetOpeningRange(int c)
    {
        var (opening, rent) = (Box.Opening(c), Box[Box.Rent(c % game.Firms)]);
        return new Interval(opening.Lower - rent.Upper, opening.Upper - rent.Lower);
    }

    /// <summary>
    /// E is convex in the opening and in the sales, so it is largest at a corner; any one reply bounds it from below.
    /// </summary>
    private Interval RegretRange(int c)
    {
        var (cell, sales, openings, f) = (game.Cells[c], Box[c], NetOpeningRange(c), c % game.Firms);
        var (least, most, reply) = (double.PositiveInfinity, 0.0, cell.Reply(openings.Middle));
        foreach (var opening in (ReadOnlySpan<double>)[openings.Lower, openings.Upper])
        {
            var worst = Math.Min(cell.Earnings(sales.Lower, opening), cell.Earnings(sales.Upper, opening));
            most = Math.Max(most, cell.Earnings(cell.Reply(opening), opening) - worst);
            least = Math.Min(
                least, cell.Earnings(reply, opening) - cell.Earnings(sales.Clamp(opening / (2 * cell.Curvature)), opening));
        }

        var largest = Math.Max(sales.Upper, cell.Reply(openings.Upper));
        var affordable = game.Delta[f] / (1 - game.Delta[f]) * Box[Box.Gain(f)].Upper;
        return new Interval(least, most).Widen(Rounding.Allowance * (openings.Size + cell.Curvature * largest) * largest)
            .Intersect(new(0, affordable * (1 + Rounding.Allowance)));
    }

    private void AddObjective(double cutoff)
    {
        var (least, most) = (0.0, 0.0);
        for (var f = 0; f < game.Firms; f++)
        {
            var range = new Interval(Math.Log(Box[Box.Gain(f)].Lower), Math.Log(Box[Box.Gain(f)].Upper));
            Logs[f] = Program.AddVariable(range = range.Widen(Rounding.Allowance * (1 + range.Size)));
            (least, most) = (least + game.Weight[f] * range.Lower, most + game.Weight[f] * range.Upper);
        }

        Objective = Program.AddVariable(new Interval(Math.Max(least, cutoff), most));
        for (var f = 0; f < game.Firms; f++) Program.Term(-game.Weight[f], Logs[f]);
        Program.Term(1, Objective).AtMost(0);
    }

    private void AddSum(int sum, int first, int count, int stride)
    {
        var parts = 0.0;
        for (var c = first; count-- > 0; c += stride)
        {
            Program.Term(1, c);
            parts += centres[c];
        }

        Program.Term(-1, sum).EqualTo(centres[sum] - parts, parts);
    }

    private void AddOrder(int larger, int smaller) =>
        Program.Term(1, smaller).Term(-1, larger).AtMost(centres[larger] - centres[smaller], centres[larger]);

    /// <summary>gain ≤ its value at the centre + Σ (α − c − βQ − 2dq) x − βq X − β z − d s.</summary>
    private void AddGain(int firm)
    {
        var (gain, size) = (-game.NashProfit[firm], game.NashProfit[firm]);
        for (int i = 0, c = firm; i < game.Markets; i++, c += game.Firms)
        {
            var (cell, own, slope) = (game.Cells[c], Cells[c], game.Slope[i]);
            var fall = slope * centres[own.Total];
            Program.Term(fall + 2 * cell.Quadratic * centres[c] - cell.Margin, c).Term(slope * centres[c], own.Total)
                .Term(slope, own.Revenue).Term(cell.Quadratic, own.Square);
            gain += cell.Profit(centres[c], fall);
            size += (Math.Abs(cell.Margin) + fall + cell.Quadratic * centres[c]) * centres[c];
        }

        Program.Term(1, Box.Gain(firm)).AtMost(gain - centres[Box.Gain(firm)], size);
    }

    /// <summary>(1 − δ)(Σ E + ρ (T − Σq)) ≤ δ·gain.</summary>
    private void AddIncentive(int firm)
    {
        var (impatience, rent, sold) = (1 - game.Delta[firm], centres[Box.Rent(firm)], 0.0);
        for (var c = firm; c < Cells.Length; c += game.Firms)
        {
            Program.Term(impatience, Cells[c].Regret).Term(-impatience * rent, c).Term(-impatience, Cells[c].RentPaid);
            sold += centres[c];
        }

        var idle = rent > 0 ? game.Total[firm] - sold : 0;
        Program.Term(impatience * idle, Box.Rent(firm)).Term(-game.Delta[firm], Box.Gain(firm))
            .AtMost(game.Delta[firm] * centres[Box.Gain(firm)] - impatience * rent * idle, rent * (sold + Math.Abs(idle)));
    }

    /// <summary>The replies fit the total capacity, and fill it if the rent is positive.</summary>
    private void AddRentClearing(int firm)
    {
        for (var sign = 1; sign >= (Box[Box.Rent(firm)].Lower > 0 ? -1 : 1); sign -= 2)
        {
            var (limit, rentRate, size) = (sign * game.Total[firm], 0.0, game.Total[firm]);
            for (int i = 0, c = firm; i < game.Markets; i++, c += game.Firms)
            {
                var (cell, (level, rate)) = (game.Cells[c], LineUnderReply(c, sign));
                Program.Term(rate * cell.OwnSlope, c).Term(-rate * game.Slope[i], Cells[c].Total);
                (limit, rentRate, size) = (limit - level, rentRate + rate, size + Math.Abs(cell.Margin) / cell.Curvature);
            }

            Program.Term(-rentRate, Box.Rent(firm)).AtMost(limit, RootAccuracy * size);
        }
    }

    /// <summary>
    /// A firm with δ = 0 sells exactly its reply. Cuts on its regret, a square, would pin that down only slowly.
    /// </summary>
    private void AddMyopicSales(int c)
    {
        for (var sign = 1; sign >= -1; sign -= 2)
        {
            var (cell, (level, rate)) = (game.Cells[c], LineUnderReply(c, sign));
            Program.Term(rate * cell.OwnSlope - sign, c).Term(-rate * game.Slope[c / game.Firms], Cells[c].Total)
                .Term(-rate, Cells[c].Rent)
                .AtMost(sign * centres[c] - level, RootAccuracy * (centres[c] + Math.Abs(cell.Margin) / cell.Curvature));
        }
    }

    /// <summary>
    /// sign · reply ≥ level + rate · (distance of m − ρ from the centre): the chord, moved down to the lowest kink.
    /// </summary>
    private (double Level, double Rate) LineUnderReply(int c, int sign)
    {
        var (cell, range, level) = (game.Cells[c], NetOpeningRange(c), double.PositiveInfinity);
        var rate = range.Width > 0 ? sign * (cell.Reply(range.Upper) - cell.Reply(range.Lower)) / range.Width : 0;
        foreach (var kink in (ReadOnlySpan<double>)[range.Lower, 0, 2 * cell.Curvature * cell.Capacity, range.Upper])
            level = Math.Min(level, sign * cell.Reply(range.Clamp(kink)) - rate * (range.Clamp(kink) - NetOpening(c)));
        return (level, rate);
    }
}

/// <summary>The program's variables that go with a cell's x: X, r, z, s, w and E.</summary>
internal readonly record struct CellVariables(int Total, int Rent, int Revenue, int Square, int RentPaid, int Regret);
