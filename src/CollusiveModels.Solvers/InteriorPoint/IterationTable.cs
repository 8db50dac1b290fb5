using System.Globalization;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>The lines of an interior-point log, in the columns that Ipopt's users know.</summary>
internal static class IterationTable
{
    public const int LinesPerHeader = 20;
    public const string Header = "iter     objective   inf_pr   inf_du lg(mu)    ||d|| lg(rg) alpha_du alpha_pr   ls";

    public static string Line(
        int iteration, bool isRestoring, double objective, double primal, double dual, double mu, double regularization,
        StepReport step)
    {
        var shift = regularization > 0 ? Math.Log10(regularization).ToString("F1", CultureInfo.InvariantCulture) : "-";
        return string.Create(CultureInfo.InvariantCulture,
            $"{iteration,4}{(isRestoring ? 'r' : ' ')}{objective,14:0.0000000e+00} {primal:0.00e+00} {dual:0.00e+00} "
            + $"{Math.Log10(mu),5:F1} {step.Size:0.00e+00} {shift,6} {step.DualLength:0.00e+00} {step.PrimalLength:0.00e+00}"
            + $"{(step.Kind == default ? ' ' : step.Kind)}{step.Trials,4}");
    }
}
