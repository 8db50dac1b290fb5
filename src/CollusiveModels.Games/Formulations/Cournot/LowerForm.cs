using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>
/// Subproblem (23): (10) with each profit replaced by φ = π − ¼ Σ β (R − Rᵏ)², which is concave, never above π, and
/// touches it at the centre Rᵏ. The centre is a set of parameters, so the model is built and compiled once.
/// </summary>
internal sealed class LowerForm
{
    private readonly CournotModel form;
    private readonly Parameter[][] centre;

    public LowerForm(Cartel cartel, double[][] start)
    {
        form = new CournotModel(cartel, "lower", start);
        centre = [.. form.Model.Parameters("centre", cartel.Players, form.MarketNames, (_, _) => 0).Chunk(form.Markets.Length)];
        form.AddBargain(Minorant, form.AddDeviationBound);
        CentreAt(start);
    }

    public Formulation Formulation => form.Formulation;

    public void CentreAt(double[][] plan)
    {
        var totals = form.Data.Totals(plan);
        for (var f = 0; f < plan.Length; f++)
        {
            foreach (var i in form.Markets) centre[f][i].Value = totals[i] - plan[f][i];
        }
    }

    /// <summary>
    /// φ = Σ (α − c) q − d q² − β (q + R/2)² + β Rᵏ (R/2 − Rᵏ/4), written so that its concavity can be read off.
    /// </summary>
    private Expression Minorant(int f) => Sum(form.Markets, i =>
    {
        var (data, q, rivals) = (form.Data, form.Sales(f, i), form.Rivals(f, i));
        return (data.Intercept[i] - data.Cost[f][i]) * q - data.Quadratic[f][i] * Square(q)
            - data.Slope[i] * Square(q + rivals / 2)
            + data.Slope[i] * centre[f][i] * (rivals / 2 - centre[f][i] / 4);
    });
}
