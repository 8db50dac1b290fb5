using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

// How far to go along the Newton step.
internal sealed partial class LocalSolver
{
    /// <summary>Leaves an acceptable point in <see cref="trial"/> and returns its step length, or 0 if there is none.</summary>
    private double SearchLine(double ascent)
    {
        var length = 1.0;
        for (var k = 0; k < targets.Length; k++)
        {
            if (slackStep[k] < 0) length = Math.Min(length, -ToBoundary * current.Slacks[k] / slackStep[k]);
        }

        var noise = Rounding.Allowance
            * game.Rows.Select((row, k) => row.Kind == RowKind.Capacity ? 0 : penalties[k] * game.NashProfit[row.Firm]).Sum();
        for (; length > 1e-10; length /= 2)
        {
            Advance(current.Sales, step, length);
            for (var k = 0; k < targets.Length; k++) trial.Slacks[k] = current.Slacks[k] + length * slackStep[k];
            for (var corrections = 0; corrections < 3; corrections++)
            {
                if (corrections > 0) Correct(length, holdsMyopic: false);
                Evaluate(trial);
                if (!(MeritChange() >= 1e-4 * length * ascent - noise)) continue;
                for (var k = 0; k < targets.Length; k++) trial.Slacks[k] = Math.Max(trial.Slacks[k], trial.Rows[k]);
                return length;
            }
        }

        return 0;
    }

    /// <summary>Each market stops short of its own bounds, so that one market does not hold back thousands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(double[] from, double[] direction, double length)
    {
        for (var first = 0; first < from.Length; first += game.Firms)
        {
            var allowed = length;
            for (var c = first; c < first + game.Firms; c++)
            {
                var room = ToBoundary * (direction[c] < 0 ? from[c] : game.Limit[c] - from[c]);
                if (allowed * Math.Abs(direction[c]) > room) allowed = room / Math.Abs(direction[c]);
            }

            for (var c = first; c < first + game.Firms; c++) trial.Sales[c] = from[c] + allowed * direction[c];
        }
    }

    /// <summary>
    /// A second-order correction: it restores what the rows lost to curvature and to markets that stopped short.
    /// </summary>
    private void Correct(double length, bool holdsMyopic)
    {
        Array.Clear(correction);
        Array.Clear(rowCorrection);
        for (var k = 0; k < targets.Length; k++)
            rowCorrection[k] = trial.Slacks[k] - trial.Rows[k] - (1 - length) * (current.Slacks[k] - current.Rows[k]);
        system.Solve(correction, rowCorrection);
        for (var c = 0; holdsMyopic && c < correction.Length; c++)
        {
            if (game.Delta[c % game.Firms] == 0) correction[c] = 0;
        }

        Advance(trial.Sales, correction, 1);
        for (var k = 0; k < targets.Length; k++)
        {
            trial.Slacks[k] = Math.Max(
                0.1 * trial.Slacks[k], trial.Slacks[k] - current.Slacks[k] / multipliers[k] * rowCorrection[k]);
        }
    }

    /// <summary>The merit function is the barrier objective less a penalty on each slack's excess over its row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeritChange()
    {
        var (change, product) = (0.0, 1.0);
        for (var c = 0; c < step.Length; c++)
        {
            var limit = game.Limit[c];
            if (limit > 0) product *= trial.Sales[c] * (limit - trial.Sales[c]) / (current.Sales[c] * (limit - current.Sales[c]));
            if (c % 8 == 7 || c == step.Length - 1) (change, product) = (change + barrier * Math.Log(product), 1);
        }

        for (var k = 0; k < targets.Length; k++)
        {
            var slack = Math.Max(trial.Slacks[k], trial.Rows[k]);
            change += targets[k] * Math.Log(slack / current.Slacks[k])
                - penalties[k] * (slack - trial.Rows[k] - (current.Slacks[k] - current.Rows[k]));
        }

        return change;
    }
}
