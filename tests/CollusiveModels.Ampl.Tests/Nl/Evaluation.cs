using System.Globalization;

namespace CollusiveModels.Ampl.Tests;

/// <summary>
/// A model's values and derivatives at its start point, with every weight of the Hessian 1. Absent entries are 0.
/// </summary>
internal sealed class Evaluation
{
    private readonly Dictionary<(string Kind, int First, int Second), double> entries = [];

    /// <summary>What AMPL's own library makes of a file; null if it cannot read it or evaluate it.</summary>
    public static Evaluation? ByAmplLibrary(string path, NlOrder? order = null)
    {
        var (exitCode, output) = OutsideProgram.Run("ipopt", path, "--eval");
        if (exitCode != 0) return null;
        int Variable(string place) => order?.Variables[Integer(place)] ?? Integer(place);
        int Row(string place) => order?.Rows[Integer(place)] ?? Integer(place);
        var evaluation = new Evaluation();
        foreach (var line in output.AsSpan().EnumerateLines())
        {
            var words = line.ToString().Split(' ');
            var key = words[0] switch
            {
                "f" => ("f", 0, 0),
                "grad" => ("grad", Variable(words[1]), 0),
                "g" => ("g", Row(words[1]), 0),
                "jac" => ("jac", Row(words[1]), Variable(words[2])),
                "hess" => ("hess", Math.Max(Variable(words[1]), Variable(words[2])),
                    Math.Min(Variable(words[1]), Variable(words[2]))),
                "pair" => ("pair", Row(words[1]), Variable(words[2])),
                _ => default,
            };
            if (key != default)
            {
                evaluation.entries[key] = words[0] == "pair" ? 1 : NumberText.TryParse(words[^1], out double value) ? value
                    : double.NaN;
            }
        }

        return evaluation;
    }

    public static Evaluation ByCompiler(Model model)
    {
        var (problem, evaluation) = (model.Compile(), new Evaluation());
        var (gradient, rows) = (new double[problem.VariableCount], new double[problem.ConstraintCount]);
        var (jacobian, hessian) = (new double[problem.JacobianColumns.Length], new double[problem.HessianRows.Length]);
        problem.MoveTo([.. model.AllVariables.Select(variable => variable.Start)]);
        evaluation.entries[("f", 0, 0)] = problem.Objective();
        problem.Gradient(gradient);
        problem.Constraints(rows);
        problem.Jacobian(jacobian);
        problem.Hessian(1, [.. rows.Select(_ => 1.0)], hessian);
        for (var j = 0; j < gradient.Length; j++)
        {
            evaluation.entries[("grad", j, 0)] = gradient[j];
            for (var k = problem.HessianColumnStarts[j]; k < problem.HessianColumnStarts[j + 1]; k++)
                evaluation.entries[("hess", problem.HessianRows[k], j)] = hessian[k];
        }

        for (var i = 0; i < rows.Length; i++)
        {
            evaluation.entries[("g", i, 0)] = rows[i];
            if (model.AllConstraints[i].Complement is { } variable) evaluation.entries[("pair", i, variable.Index)] = 1;
            for (var k = problem.JacobianRowStarts[i]; k < problem.JacobianRowStarts[i + 1]; k++)
                evaluation.entries[("jac", i, problem.JacobianColumns[k])] = jacobian[k];
        }

        return evaluation;
    }

    /// <summary>Writes the model, and evaluates the file with AMPL's library, in the model's own order and terms.</summary>
    public static Evaluation? OfWritten(Model model, string path, AmplFormat format)
    {
        model.WriteNl(path, new NlOptions { Format = format, WriteNames = false });
        var layout = new NlLayout(model);
        if (ByAmplLibrary(path, layout.Order) is not { } evaluation) return null;

        // A row's constant is found again in the difference between its bounds in the file and in the model.
        var written = NlFile.Read(path).Model;
        foreach (var row in model.AllConstraints)
        {
            var copy = written.AllConstraints[layout.RowPlaces[row.Index]];
            if (copy.Complement is not null) continue;
            if (row.Complement is { Lower: double.NegativeInfinity, Upper: double.PositiveInfinity } free)
                evaluation.entries[("pair", row.Index, free.Index)] = 1;
            evaluation.entries[("g", row.Index, 0)] += row.Complement is not null ? -copy.Lower
                : double.IsFinite(row.Lower) ? row.Lower - copy.Lower
                : double.IsFinite(row.Upper) ? row.Upper - copy.Upper
                : layout.Functions.Constants[row.Index];
        }

        return evaluation;
    }

    /// <summary>
    /// The first few entries that differ by more than rounding. An entry that is undefined here proves nothing.
    /// </summary>
    public List<string> Disagreements(Evaluation other, bool valuesOnly = false) =>
    [
        .. entries.Keys.Concat(other.entries.Keys.Where(key => !entries.ContainsKey(key)))
            // Crossed bounds become further rows when a file is read.
            .Where(key => key.Kind is not ("g" or "jac") || entries.ContainsKey(("g", key.First, 0)))
            .Where(key => !valuesOnly || key.Kind is "f" or "g")
            .Select(key => (key, Expected: entries.GetValueOrDefault(key), Found: other.entries.GetValueOrDefault(key)))
            .Where(entry => double.IsFinite(entry.Expected)
                && !(Math.Abs(entry.Expected - entry.Found) <= 1e-8 * Math.Max(1, Math.Abs(entry.Expected))))
            .Take(3).Select(entry => $"{entry.key}: expected {entry.Expected}, found {entry.Found}"),
    ];

    private static int Integer(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
