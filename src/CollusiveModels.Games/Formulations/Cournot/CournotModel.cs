using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>
/// The parts from which the Cournot forms of (10), (18) and (23) are put together. Each market's total Q is a variable,
/// so every product joins just two variables and the Hessian stays sparse.
/// </summary>
internal sealed class CournotModel
{
    private readonly Cartel cartel;
    private readonly double[][] start;
    private readonly Variable[] totals;

    public CournotModel(Cartel cartel, string form, double[][] start)
    {
        var stage = (CournotStage)cartel.Stage;
        (this.cartel, this.start, Data, MarketNames) =
            (cartel, start, stage.Data, [.. stage.Source.Markets.Select(market => market.Name)]);
        Markets = [.. Enumerable.Range(0, Data.MarketCount)];
        var copy = new GameCopy(stage.Game, form, start);
        copy.AddStrategySets();
        Formulation = copy.Formulation;

        var startTotals = Data.Totals(start);
        totals = [.. Model.Variables("Q", MarketNames).Zip(startTotals, (total, value) => total.StartAt(value))];
        foreach (var i in Markets)
            Model.AddRow(new Naming($"supply[{MarketNames[i]}]"), 0, totals[i] == Sum(Formulation.Choices, own => own[i]));
    }

    public GameData Data { get; }

    public int[] Markets { get; }

    public string[] MarketNames { get; }

    public Formulation Formulation { get; }

    public Model Model => Formulation.Model;

    /// <summary>The smooth form of (10).</summary>
    public static Formulation Direct(Cartel cartel, double[][] start)
    {
        var form = new CournotModel(cartel, "direct", start);
        form.AddBargain(form.Profit, form.AddDeviationBound);
        return form.Formulation;
    }

    public Variable Sales(int firm, int market) => Formulation.Choices[firm][market];

    /// <summary>R = Q − q.</summary>
    public Expression Rivals(int firm, int market) => totals[market] - Sales(firm, market);

    /// <summary>π = Σ (α − c − βQ − d q) q.</summary>
    public Expression Profit(int f) => Sum(Markets, i =>
        (Data.Intercept[i] - Data.Cost[f][i] - Data.Slope[i] * totals[i] - Data.Quadratic[f][i] * Sales(f, i)) * Sales(f, i));

    /// <summary>
    /// By QP duality π* = min { Σ k t² + Σ cap·ν + T·γ : 2k t + ν + γ ≥ α − c − βR, ν ≥ 0, γ ≥ 0 }. It stands on the small
    /// side of (7), so t, ν and γ can be variables; the bound that this returns is convex in them.
    /// </summary>
    public Expression AddDeviationBound(int f)
    {
        var firm = cartel.Players[f];
        if (cartel.Delta(firm) == 1) return 0;
        var margins = Data.Margins(f, start[f], Data.Totals(start));
        var response = BestResponse.To(Data, f, margins);
        List<Expression> terms = [];
        Expression Rent(string name, double limit, double value)
        {
            if (!double.IsFinite(limit)) return 0;
            var rent = Model.AddVariable(new Naming(name)).AtLeast(0).StartAt(Math.Max(0, value));
            terms.Add(limit * rent);
            return rent;
        }

        var totalRent = Rent($"total_rent[{firm}]", Data.TotalCapacity[f], response.Rent);
        foreach (var i in Markets.Where(i => Data.Capacity[f][i] > 0))
        {
            var (key, k) = ($"[{firm},{MarketNames[i]}]", Data.Curvature(f, i));
            var t = Model.AddVariable(new Naming("t" + key)).StartAt(response.Quantities[i]);
            var rent = Rent("rent" + key, Data.Capacity[f][i], margins[i] - response.Rent - 2 * k * response.Quantities[i]);
            Model.AddRow(
                new Naming("response" + key), 0,
                2 * k * t + rent + totalRent + Data.Slope[i] * Rivals(f, i) >= Data.Intercept[i] - Data.Cost[f][i]);
            terms.Add(k * Square(t));
        }

        return Sum(terms);
    }

    public void AddBargain(Func<int, Expression> profit, Func<int, Expression> deviation)
    {
        var firms = Enumerable.Range(0, Data.FirmCount);
        _ = new BargainRows(Model, cartel, start, [.. firms.Select(profit)], [.. firms.Select(deviation)]);
    }
}
