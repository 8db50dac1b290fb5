namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Looks around a stationary point by function values, where derivatives are blind, as they are for x³ at 0.</summary>
internal static class Probe
{
    private const int Directions = 4;

    private static readonly double[] Shares = [0.01, -0.01, 0.5, -0.5];

    /// <summary>The best feasible point found that is better than this one, with its gain in the objective.</summary>
    public static (double[] Point, double Gain)? Better(Model model, SolveContext context, double[] point, double leastGain)
    {
        var tolerance = context.Options.FeasibilityTolerance;
        var cost = model.Sign * new PointCheck(model, point, null, tolerance).Objective;
        (double[] Point, double Gain)? best = null;
        for (var seed = 0; seed < Directions; seed++)
        {
            foreach (var share in Shares)
            {
                var trial = StartingPoint.Nudge(point, context, share, seed);
                var check = new PointCheck(model, trial, null, tolerance);
                var gain = cost - model.Sign * check.Objective;
                if (check.IsFeasible && gain > (best?.Gain ?? leastGain)) best = (trial, gain);
            }
        }

        return best;
    }
}
