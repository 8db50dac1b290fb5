using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>Measures a point and its duals against a model.</summary>
internal sealed class PointCheck
{
    /// <summary>The share of a row's terms that rounding alone can leave when they cancel.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// Solvers widen a limit by about 1e-8 of itself, and a limit that is a parameter shows only in the row's terms.
    /// </summary>
    private const double Widening = 2e-8;

    private const double NearZero = 1e-3;
    private const double LargestExcuse = 1e4;
    private const double SmallRow = 1e-2;

    /// <summary>A multiplier is a solver's noise below these shares of the objective's gradient, or of its own terms.</summary>
    private const double Negligible = 1e-7, Cancelled = 1e-5;

    private readonly Model model;
    private readonly Problem problem;
    private readonly double[] point;
    private readonly double[] rows;
    private readonly double[] jacobian;
    private readonly double tolerance;
    private (double Size, object? Place) worst;

    /// <param name="model">The model as its user wrote it.</param>
    /// <param name="point">A value for each variable.</param>
    /// <param name="duals">A value for each row, or null.</param>
    /// <param name="tolerance">How near a pair's side must be to its bound to count as tight.</param>
    public PointCheck(Model model, double[] point, double[]? duals, double tolerance)
    {
        (this.model, this.point, this.tolerance, problem) = (model, point, tolerance, model.SharedProblem);
        problem.MoveTo(point);
        Objective = problem.Objective();
        problem.Constraints(rows = new double[problem.ConstraintCount]);
        problem.Jacobian(jacobian = new double[problem.JacobianColumns.Length]);
        IsDefined = double.IsFinite(Objective) && Array.TrueForAll(rows, double.IsFinite)
            && Array.TrueForAll(point, double.IsFinite);
        Residuals = IsDefined
            ? new Residuals(Violation(), Complementarity(), Integrality(), duals is null && rows.Length > 0 ? double.NaN
                : Stationarity(duals ?? []))
            : new Residuals(double.NaN, double.NaN, double.NaN, double.NaN);
    }

    public bool IsDefined { get; }

    public bool IsFeasible => IsDefined && worst.Size <= tolerance;

    public double Objective { get; }

    public Residuals Residuals { get; }

    /// <summary>∇f − Jᵀ·duals; null where stationarity is unknown.</summary>
    public double[]? ReducedCosts { get; private set; }

    /// <summary>Σ multiplier × room to move. For an LP, the most by which another point can be better.</summary>
    public double DualityGap { get; private set; }

    /// <summary>What makes an infeasible point so, in the model's names.</summary>
    public string Fault => !IsDefined
        ? $"the model is undefined there: {UndefinedValues.Describe(model, point) ?? "a value overflows"}"
        : $"it misses {(worst.Place is Constraint row ? row.Name : $"the domain of {worst.Place}")} by " +
            $"{Numbers.Brief(worst.Size)}";

    private double Violation()
    {
        var largest = 0.0;
        foreach (var variable in model.AllVariables)
        {
            var value = point[variable.Index];
            Note(ref largest, Math.Max(variable.Lower - value, value - variable.Upper) / Math.Max(1, Math.Abs(value)), variable);
        }

        foreach (var row in model.AllConstraints)
        {
            var value = rows[row.Index];
            var breach = Math.Max(row.Lower - value, value - row.Upper);
            if (!(breach > 0)) continue;

            // x − 1000 ≤ 0 is judged as x ≤ 1000 is, since that is how other solvers receive it.
            var size = Math.Max(Math.Abs(value), Math.Abs(problem.ConstantOf(row.Index)));
            Note(ref largest, (breach - Noise(row)) / Math.Max(Unit(row), size), row);
        }

        if (model.AllSuffixes.Count > 0 && SpecialOrderedSets.Violation(model, point) is { Size: > 0 } member)
            Note(ref largest, member.Size, model.AllVariables[member.Variable]);
        return largest;
    }

    private double Complementarity()
    {
        var largest = 0.0;
        foreach (var row in model.AllConstraints)
        {
            if (row.Complement is { } variable)
            {
                Note(ref largest,
                    ProjectedStep(point[variable.Index], rows[row.Index], variable.Lower, variable.Upper) - Noise(row), row);
            }
        }

        return largest;
    }

    private double Integrality()
    {
        var largest = 0.0;
        foreach (var variable in model.AllVariables)
        {
            if (variable.IsInteger)
                Note(ref largest, Math.Abs(point[variable.Index] - Math.Round(point[variable.Index])), variable);
        }

        return largest;
    }

    /// <summary>For an MPEC these are the conditions of weak stationarity.</summary>
    private double Stationarity(double[] duals)
    {
        var reduced = ReducedCosts = new double[point.Length];
        problem.Gradient(reduced);
        var scale = 1.0;
        for (var j = 0; j < reduced.Length; j++)
        {
            if (model.AllVariables[j].Lower < model.AllVariables[j].Upper) scale = Math.Max(scale, Math.Abs(reduced[j]));
        }

        var (rowForce, columnForce) = (new double[rows.Length], new double[point.Length]);
        for (var i = 0; i < rows.Length; i++)
        {
            for (var k = problem.JacobianRowStarts[i]; k < problem.JacobianRowStarts[i + 1] && duals[i] != 0; k++)
            {
                var variable = model.AllVariables[problem.JacobianColumns[k]];
                reduced[variable.Index] -= duals[i] * jacobian[k];
                if (variable.Lower == variable.Upper) continue;
                rowForce[i] = Math.Max(rowForce[i], Math.Abs(duals[i] * jacobian[k]));
                columnForce[variable.Index] = Math.Max(columnForce[variable.Index], Math.Abs(duals[i] * jacobian[k]));
            }
        }

        var largest = 0.0;
        var isHeld = new bool[point.Length];
        foreach (var row in model.AllConstraints)
        {
            // A dual must vanish unless its row is tight on the side that its sign names.
            var (value, push) = (rows[row.Index], rowForce[row.Index] / scale);
            var room = Math.Abs(value);
            if (row.Complement is { } variable)
            {
                isHeld[variable.Index] |= Math.Min(point[variable.Index] - variable.Lower, variable.Upper - point[variable.Index])
                    <= tolerance;
            }
            else
            {
                room = (model.Sign * duals[row.Index] > 0 ? value - row.Lower : row.Upper - value) / Math.Max(1, Math.Abs(value));
            }

            if (room > 0) largest = Math.Max(largest, Slackness(push, room - Noise(row)));
            AddToGap(duals[row.Index], room * Math.Max(1, Math.Abs(value)), value, isNoise: push <= Negligible);
        }

        foreach (var variable in model.AllVariables)
        {
            if (isHeld[variable.Index] || variable.Lower == variable.Upper) continue;

            // A large dual excuses only the columns that it acts on, and only so far: else one that ran away would excuse all.
            var size = Math.Min(Math.Max(scale, columnForce[variable.Index]), LargestExcuse * scale);
            var (value, push) = (point[variable.Index], model.Sign * reduced[variable.Index] / size);
            var room = push > 0 ? value - variable.Lower : variable.Upper - value;
            largest = Math.Max(largest, Slackness(Math.Abs(push), room));
            var isNoise = Math.Abs(push) <= Negligible
                || Math.Abs(reduced[variable.Index]) <= Cancelled * columnForce[variable.Index];
            AddToGap(reduced[variable.Index], room, value, isNoise);
        }

        return double.IsFinite(scale) && Array.TrueForAll(duals, double.IsFinite) ? largest : double.NaN;
    }

    private void AddToGap(double multiplier, double room, double value, bool isNoise) =>
        DualityGap += Math.Abs(multiplier) * (isNoise ? Math.Min(room, Math.Max(1, Math.Abs(value))) : room);

    /// <summary>
    /// The lesser of a multiplier and its slack. Where both are near 0, as an interior method leaves them at a degenerate
    /// solution, their product (which is what the objective loses) counts instead.
    /// </summary>
    private static double Slackness(double push, double room) =>
        Math.Min(push, Math.Max(0, room)) * Math.Min(1, Math.Max(push, room) / NearZero);

    /// <summary>|x − clamp(x − push)|, in a form that a huge x cannot round to 0.</summary>
    private static double ProjectedStep(double value, double push, double lower, double upper) =>
        Math.Abs(Math.Max(value - upper, Math.Min(value - lower, push)));

    /// <summary>1, unless the row is linear and written in such small units that even a gross breach would be less.</summary>
    private double Unit(Constraint row)
    {
        var size = 0.0;
        for (var k = problem.JacobianRowStarts[row.Index]; k < problem.JacobianRowStarts[row.Index + 1]; k++)
            size = Math.Max(size, Math.Abs(jacobian[k]) * Math.Max(1, Math.Abs(point[problem.JacobianColumns[k]])));
        return row.Degree == Degree.Linear && size > 0 ? Math.Min(1, size / SmallRow) : 1;
    }

    private double Noise(Constraint row)
    {
        var size = 0.0;
        for (var k = problem.JacobianRowStarts[row.Index]; k < problem.JacobianRowStarts[row.Index + 1]; k++)
            size += Math.Abs(jacobian[k] * point[problem.JacobianColumns[k]]);

        // The cap keeps a point that ran away from excusing itself.
        var share = row.Complement is null ? Widening : Rounding;
        return double.IsFinite(size) ? Math.Min(share * size, (row.Complement is null ? 90 : 9) * tolerance) : 0;
    }

    private void Note(ref double largest, double size, object place)
    {
        if (size > largest) largest = size;
        if (size > worst.Size) worst = (size, place);
    }
}
