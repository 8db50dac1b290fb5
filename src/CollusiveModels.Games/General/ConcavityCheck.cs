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
        var problem = model.SharedProblem;
        var random = new Random(1);
        for (var sample = 0; sample < Samples; sample++)
        {
            var point = sample == 0 ? own : Sampling.Around(model.AllVariables, own, random);
            if (sample % 3 == 1) MoveSomeToBounds(model, point, random);
            CheckRows(model, problem, point);

            // The payoff need be concave only on the strategy set, which may fill little of its box.
            for (var step = 0; step < 40 && !IsFeasible(model, problem, point); step++) point = Between(own, point, 0.8);
            if (IsAboveChord(problem, own, point) && !(double.IsFinite(Value(problem, point)) && Bends(problem, null, 1)))
                continue;
            throw Failure(
                $"The payoff of player {player.Player} is not concave in its own variables", model, point,
                "Narrow the bounds to where it is concave, or change variables.");
        }
    }

    /// <summary>Jumps, such as a fixed cost, hide at the bounds.</summary>
    private static void MoveSomeToBounds(Model model, double[] point, Random random)
    {
        foreach (var variable in model.AllVariables)
        {
            var bound = random.Next(3) switch { 0 => variable.Lower, 1 => variable.Upper, _ => double.NaN };
            if (double.IsFinite(bound)) point[variable.Index] = bound;
        }
    }

    private static void CheckRows(Model model, Problem problem, double[] point)
    {
        var values = Rows(problem, point);
        foreach (var row in model.AllConstraints.Where(row =>
            row.Degree > Graphs.Degree.Linear && double.IsFinite(values[row.Index])))
        {
            if ((double.IsFinite(row.Upper) && Bends(problem, row.Index, -1))
                || (double.IsFinite(row.Lower) && Bends(problem, row.Index, 1)))
            {
                throw Failure($"Constraint {row.Name} is not convex", model, point,
                    "Write the player's strategy set with convex constraints.");
            }
        }
    }

    /// <summary>Random points never meet an equation, so those are left out.</summary>
    private static bool IsFeasible(Model model, Problem problem, double[] point) =>
        model.AllConstraints.Zip(Rows(problem, point), (row, value) =>
            row.Lower == row.Upper || (row.Lower <= value && value <= row.Upper))
            .All(holds => holds);

    /// <summary>Sees the kinks and jumps that a Hessian cannot. An undefined value refutes nothing.</summary>
    private static bool IsAboveChord(Problem problem, double[] from, double[] to)
    {
        var (first, last) = (Value(problem, from), Value(problem, to));
        var rounding = 1e-9 * Math.Max(Math.Abs(first), Math.Abs(last)) + 1e-12;
        return !Array.Exists([1e-3, 0.5, 1 - 1e-3], share =>
            Value(problem, Between(from, to, share)) < first + share * (last - first) - rounding);
    }

    private static double[] Between(double[] from, double[] to, double share) => [.. from.Zip(to, (a, b) => a + share * (b - a))];

    private static double Value(Problem problem, double[] point)
    {
        problem.MoveTo(point);
        return problem.Objective();
    }

    private static double[] Rows(Problem problem, double[] point)
    {
        var values = new double[problem.ConstraintCount];
        problem.MoveTo(point);
        problem.Constraints(values);
        return values;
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

        return hessian.Evd(Symmetricity.Symmetric).EigenValues.Max(value => value.Real)
            > Tolerance * entries.Max(Math.Abs) + 1e-12;
    }

    private static ModelException Failure(string fault, Model model, double[] point, string remedy) => new(
        $"{fault} at {string.Join(", ", model.AllVariables.Take(6).Select(x => $"{x} = {Numbers.Brief(point[x.Index])}"))}, " +
        $"so its best responses cannot be trusted. {remedy}");
}
