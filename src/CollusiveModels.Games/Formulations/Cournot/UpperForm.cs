using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>
/// The penalty problem (18), in the variable s = (ξ − ‖α − Q₋‖²) / 4 ≥ 0, which avoids subtracting two large numbers:
/// maximise Σ w log(π + s − π^N) − 4ς Σ s, with π + s in place of π in (7). So s is a subsidy, and ς its price.
/// </summary>
internal sealed class UpperForm
{
    public UpperForm(Cartel cartel, double[][] start, bool freezeDeviations)
    {
        var form = new CournotModel(cartel, "upper", start);
        var (model, data, firms) = (form.Model, form.Data, cartel.Players);
        var subsidy = model.Variables("subsidy", firms).AtLeast(0);

        // ξ ≤ κ = ‖α‖², its value when the rivals sell nothing. The norms carry 1/β, in place of the paper's rescaling.
        model.Constraints("kappa", firms, f => 4 * subsidy[f] <= Sum(form.Markets, i =>
            2 * data.Intercept[i] * form.Rivals(f.Index, i) - data.Slope[i] * Square(form.Rivals(f.Index, i))));
        form.AddBargain(
            f => form.Profit(f) + subsidy[firms[f]],
            f => freezeDeviations ? cartel.Stage.Respond(firms[f], start).Payoff : form.AddDeviationBound(f));

        // The penalty is exact once 4ς exceeds every player's w/gain plus its incentive multiplier, about w/(δ·gain) in all.
        var payoffs = cartel.Stage.Payoffs(start);
        Penalty = model.Parameter("penalty",
            firms.Max(f => f.Weight / (Math.Max(cartel.Delta(f), 0.01) * (payoffs[f.Index] - cartel.NashPayoffs[f.Index]))));
        Subsidy = Sum(subsidy);
        model.Maximize(model.Objective! - 4 * Penalty * Subsidy);
        Formulation = form.Formulation;
    }

    public Formulation Formulation { get; }

    /// <summary>ς.</summary>
    public Parameter Penalty { get; }

    /// <summary>Σ s, which is 0 once the penalty is exact.</summary>
    public Expression Subsidy { get; }
}
