using CollusiveModels.Graphs;
using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Search;

/// <summary>
/// Tangents approach a curved row from outside, so the LP's points always break it a little. Moving its limit inwards by
/// twice the breach makes the next point feasible. That is free where the row has no dual, and cheap once the breach is rounding.
/// </summary>
internal sealed class Margins(Model model, LinearProgram program)
{
    private readonly Row[] trueRows = [.. program.Rows.Take(model.AllConstraints.Count)];
    private readonly double[] bodies = new double[model.AllConstraints.Count];

    /// <summary>
    /// Widens the margins of broken rows, narrows those that cost more than they need to, and says whether any margin changed.
    /// </summary>
    /// <param name="answer">The LP's last answer.</param>
    /// <param name="mayCost">Whether rows with a dual get a margin too. If not, they lose theirs.</param>
    public bool Adapt(Answer answer, bool mayCost)
    {
        var (problem, isChanged) = (model.SharedProblem, false);
        problem.MoveTo(Incumbent.PointOf(model, answer.Values!, rounds: false));
        problem.Constraints(bodies);
        for (var i = 0; i < bodies.Length; i++)
        {
            var (row, exact) = (program.Rows[i], trueRows[i]);
            if (model.AllConstraints[i].Degree <= Degree.Linear || !double.IsFinite(bodies[i]) || exact.Form.Terms.Count == 0)
                continue;
            var (breach, isCostly) = (Math.Max(exact.Lower - bodies[i], bodies[i] - exact.Upper), answer.Duals![i] != 0);
            var margin = double.IsFinite(exact.Lower) ? row.Lower - exact.Lower : exact.Upper - row.Upper;
            var wanted = isCostly && !mayCost ? 0
                : breach > 0 ? margin + 2 * breach
                : isCostly ? Math.Max(0, margin + breach / 2)
                : margin;
            if (wanted == margin || exact.Lower + wanted > exact.Upper - wanted) continue;
            program.Rows[i] = wanted == 0 ? exact : exact with { Lower = exact.Lower + wanted, Upper = exact.Upper - wanted };
            isChanged = true;
        }
        return isChanged;
    }

    /// <summary>Removes all margins, and says whether there were any.</summary>
    public bool Clear()
    {
        var hadAny = false;
        for (var i = 0; i < trueRows.Length; i++)
        {
            hadAny |= !ReferenceEquals(program.Rows[i], trueRows[i]);
            program.Rows[i] = trueRows[i];
        }
        return hadAny;
    }

    /// <summary>The bound that the answer's duals prove for the rows without their margins.</summary>
    public double TrueBound(Answer answer)
    {
        Row[] current = [.. program.Rows.Take(trueRows.Length)];
        Clear();
        var bound = program.DualBound(answer.Values!, answer.Duals!);
        for (var i = 0; i < current.Length; i++) program.Rows[i] = current[i];
        return bound;
    }
}
