using CollusiveModels.Printing;
using MathNet.Numerics.LinearAlgebra;

namespace CollusiveModels.Games;

/// <summary>
/// Looks for points at which a player's payoff is not concave, or a constraint not convex, in its own variables: there a
/// best response may be only local, and so a plan only seem sustainable. Sampling can refute the assumption, not prove it.
/// </summary>
internal static class ConcavityCheck
{
    private const int Samples = 48;

    /// <summary>An eigenvalue of the wrong sign counts once it passes this share of the Hessian's largest entry.</summary>
    private const double Tolerance = 1e-7;

    public static void Run(PlayerProblem player, double[][] plan)
    {
        player.Face(plan);
        var (model, own) = (player.Model, plan[player.Player.Index]);
        var problem = model.Compile();
        var random = new Random(1);
        var values = new double[problem.ConstraintCount];
        for (var sample = 0; sample < Samples; sample++)
        {
            var point = sample == 0 ? own : Sampling.Around(model.AllVariables, own, random);
            problem.MoveTo(point);
            problem.Constraints(values);
            foreach (var row in model.AllConstraints.Where(row => row.Degree > Graphs.Degree.Linear && double.IsFinite(values[row.Index])))
            {
                if ((double.IsFinite(row.Upper) && Bends(problem, row.Index, -1)) || (double.IsFinite(row.Lower) && Bends(problem, row.Index, 1)))
                    throw Failure($"Constraint {row.Name} is not convex", model, point, "Write the player's strategy set with convex constraints.");
            }

            var isFeasible = model.AllConstraints.All(row => row.Lower == row.Upper || (row.Lower <= values[row.Index] && values[row.Index] <= row.Upper));
            if ((isFeasible || sample == 0) && double.IsFinite(problem.Objective()) && Bends(problem, null, 1))
            {
                throw Failure(
                    $"The payoff of player {player.Player} is not concave in its own variables", model, point,
                    "Narrow the bounds to where it is concave, or change variables.");
            }
        }
    }

    /// <summary>Whether sign × the Hessian of a row, or of the objective, has a positive eigenvalue.</summary>
    private static bool Bends(Problem problem, int? row, double sign)
    {
        var multipliers = new double[problem.ConstraintCount];
        if (row is { } index) multipliers[index] = sign;
        var entries = new double[problem.HessianRows.Length];
        problem.Hessian(row is null ? sign : 0, multipliers, entries);
        if (entries.Length == 0 || !Array.TrueForAll(entries, double.IsFinite)) return false;

        var hessian = Matrix<double>.Build.Dense(problem.VariableCount, problem.VariableCount);
        for (var j = 0; j < problem.VariableCount; j++)
        {
            for (var k = problem.HessianColumnStarts[j]; k < problem.HessianColumnStarts[j + 1]; k++)
                hessian[problem.HessianRows[k], j] = hessian[j, problem.HessianRows[k]] = entries[k];
        }

        return hessian.Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real) > Tolerance * entries.Max(Math.Abs) + 1e-12;
    }

    private static ModelException Failure(string fault, Model model, double[] point, string remedy) => new(
        $"{fault} at {string.Join(", ", model.AllVariables.Take(6).Select(x => $"{x} = {Numbers.Brief(point[x.Index])}"))}, " +
        $"so its best responses cannot be trusted. {remedy}");
}
