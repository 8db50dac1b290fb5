using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>
/// A primal-dual interior-point method for problem (10) in the sales alone. It maximises Σ ω ln s + μ Σ ln(distance to a bound)
/// subject to row(q) = s, where ω is a firm's weight for a gain and falls with μ for the other rows. The start need not be
/// sustainable: the first steps close the gap between the rows and their slacks s. Not thread-safe.
/// </summary>
internal sealed partial class LocalSolver
{
    /// <summary>The barrier's whole pull on the objective, as a share of the weights, at which the method stops.</summary>
    private const double FinalLevel = 1e-10;

    private const double ToBoundary = 0.995;
    private const int IterationLimit = 400;

    private readonly ReducedGame game;
    private readonly NewtonSystem system;
    private readonly Payoffs payoffs;
    private readonly double[] lowerDuals, upperDuals, barrierCurvature, step, correction;
    private readonly double[] multipliers, targets, penalties, slackStep, multiplierStep, rowCorrection;
    private Iterate current, trial;
    private double barrier, lentDelta;

    public LocalSolver(ReducedGame game)
    {
        (this.game, system, payoffs) = (game, new NewtonSystem(game), new Payoffs(game));
        var (cells, rows) = (game.Cells.Length, game.Rows.Length);
        (lowerDuals, upperDuals, barrierCurvature) = (new double[cells], new double[cells], new double[cells]);
        (step, correction) = (new double[cells], new double[cells]);
        (multipliers, targets, penalties, slackStep) = (new double[rows], new double[rows], new double[rows], new double[rows]);
        (multiplierStep, rowCorrection) = (new double[system.Order], new double[system.Order]);
        current = new Iterate(new double[cells], new double[rows], new double[rows]);
        trial = new Iterate(new double[cells], new double[rows], new double[rows]);
    }

    /// <summary>A local optimum or, failing that, the best sustainable point on the way; null if there was none.</summary>
    /// <param name="start">Sales by cell.</param>
    /// <param name="level">The barrier's first pull: about 0.1 to roam, 1e-4 to stay near the start.</param>
    /// <param name="duals">Multipliers by row that go with the start, if any are known.</param>
    /// <param name="token">Stops the method where it is.</param>
    public LocalSolution? Solve(double[] start, double level, double[]? duals, CancellationToken token)
    {
        Begin(start, level);
        for (var k = 0; duals is not null && k < duals.Length; k++)
            (multipliers[k], current.Slacks[k]) = (duals[k], Math.Max(current.Rows[k], targets[k] / duals[k]));
        var (stalls, bestValue, best) = (0, double.NegativeInfinity, default(LocalSolution));
        for (var iteration = 0; iteration < IterationLimit && stalls < 10 && !token.IsCancellationRequested
            && Factor(); iteration++)
        {
            var ascent = FindDirection();
            while (ascent <= Pull(level) && (level > FinalLevel || lentDelta > LeastDelta))
            {
                SetLevel(level = Math.Max(FinalLevel, level * (level > 1e-5 ? 0.2 : 0.05)));
                if (lentDelta > LeastDelta) lentDelta = Math.Max(LeastDelta, 0.04 * lentDelta);
                FillRows(current);
                ascent = FindDirection();
            }

            if (ascent <= Pull(level) && lentDelta > 0) return Settle(converged: true);
            if (ascent <= Pull(level) && IsSustainable()) return new LocalSolution([.. current.Sales], [.. multipliers], true);
            var length = SearchLine(ascent);
            if (length == 0) break;
            stalls = length < (level < 1e-8 ? 0.05 : 1e-4) ? stalls + 1 : 0;
            UpdateDuals(length);
            (current, trial) = (trial, current);
            if (IsSustainable() && Objective() > bestValue)
                (bestValue, best) = (Objective(), new([.. current.Sales], [.. multipliers], false));
            if (HasCollapsed()) break;
        }

        return lentDelta > 0 ? Settle(converged: false) : best;
    }

    private double Pull(double level) => 0.3 * level * game.Weight.Sum();

    private bool IsSustainable() => Array.TrueForAll(current.Rows, value => value > 0);

    /// <summary>Where there is no sustainable plan nearby, the iterates close in on Nash.</summary>
    private bool HasCollapsed() => game.LeastGain.Where((least, f) => current.Slacks[f] < 0.01 * least).Any();

    private double Objective() => game.Weight.Select((weight, f) => weight * Math.Log(current.Rows[f])).Sum();

    private void SetLevel(double level)
    {
        var pull = level * game.Weight.Sum();
        barrier = pull / game.Cells.Length;
        for (var k = 0; k < targets.Length; k++) targets[k] = k < game.Firms ? game.Weight[k] : 0.25 * pull / game.Firms;
    }

    private void Begin(double[] start, double level)
    {
        SetLevel(level);
        lentDelta = game.Delta.Min() == 0 ? Math.Min(1e-3, level) : 0;
        for (var c = 0; c < start.Length; c++)
        {
            if (game.Limit[c] == 0) continue;
            var typical = Math.Abs(game.Cells[c].Margin) / game.Slope[c / game.Firms] / (game.Firms + 1);
            var clearance = 0.2 * level * (typical > 0 ? Math.Min(game.Limit[c], typical) : game.Limit[c]);
            var sales = current.Sales[c] = Math.Clamp(start[c], clearance, game.Limit[c] - clearance);
            (lowerDuals[c], upperDuals[c]) = (barrier / sales, barrier / (game.Limit[c] - sales));
        }

        Array.Clear(current.Slacks);
        Evaluate(current);
        for (var k = 0; k < targets.Length; k++)
        {
            var (kind, f) = game.Rows[k];
            var gain = k < game.Firms
                ? 0.02 * Math.Max(game.Delta[f], 0.01) * Math.Max(game.NashProfit[f], 0.01 * game.NashProfit.Average())
                : current.Slacks[f];
            var least = kind switch
            {
                RowKind.Gain => current.Rows[k] > 0 && level < 0.01 ? 0 : gain,
                RowKind.Incentive => Math.Max(level * Math.Max(game.Delta[f], 0.01) * gain, -0.1 * current.Rows[k]),
                _ => Math.Max(0.1 * level * game.Total[f], -0.1 * current.Rows[k]),
            };
            current.Slacks[k] = Math.Max(current.Rows[k], least);
            multipliers[k] = targets[k] / current.Slacks[k];
        }
    }

    private void Evaluate(Iterate point)
    {
        payoffs.MoveTo(point.Sales);
        FillRows(point);
    }

    private void FillRows(Iterate point)
    {
        for (var k = 0; k < targets.Length; k++)
        {
            var (kind, f) = game.Rows[k];
            point.Rows[k] = kind switch
            {
                RowKind.Gain => payoffs.Gain[f],
                RowKind.Incentive => (IsMyopic(game.Rows[k]) ? lentDelta : game.Delta[f]) * payoffs.Gain[f]
                    - (1 - game.Delta[f]) * payoffs.Regret[f],
                _ => game.Total[f] - payoffs.Sold[f],
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Factor()
    {
        for (var c = 0; c < step.Length; c++)
        {
            if (game.Limit[c] > 0)
                barrierCurvature[c] = lowerDuals[c] / current.Sales[c] + upperDuals[c] / (game.Limit[c] - current.Sales[c]);
        }

        return system.Factor(current.Sales, payoffs, current.Slacks, multipliers, barrierCurvature);
    }

    /// <summary>Solves the Newton equations and returns the merit function's slope along the step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double FindDirection()
    {
        for (var c = 0; c < step.Length; c++)
        {
            correction[c] = step[c] = game.Limit[c] > 0
                ? barrier / current.Sales[c] - barrier / (game.Limit[c] - current.Sales[c])
                : 0;
        }

        system.AddTransposed(multipliers, step);
        Array.Clear(multiplierStep);
        for (var k = 0; k < targets.Length; k++) multiplierStep[k] = targets[k] / multipliers[k] - current.Rows[k];
        system.Solve(step, multiplierStep);

        var ascent = Dense.Dot(correction, step);
        for (var k = 0; k < targets.Length; k++)
        {
            var slack = current.Slacks[k];
            slackStep[k] = (targets[k] - slack * (multipliers[k] + multiplierStep[k])) / multipliers[k];
            penalties[k] = 1.5 * Math.Max(multipliers[k], Math.Abs(multipliers[k] + multiplierStep[k]));
            ascent += targets[k] * slackStep[k] / slack + penalties[k] * (slack - current.Rows[k]);
        }

        return ascent;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateDuals(double length)
    {
        static double Near(double centre, double old, double proposed) =>
            Math.Clamp(Math.Max(proposed, 0.01 * old), 1e-3 * centre, 1e3 * centre);

        for (var c = 0; c < step.Length; c++)
        {
            if (game.Limit[c] == 0) continue;
            var (from, to, limit) = (current.Sales[c], trial.Sales[c], game.Limit[c]);
            lowerDuals[c] = Near(barrier / to, lowerDuals[c], (barrier - lowerDuals[c] * (to - from)) / from);
            upperDuals[c] = Near(barrier / (limit - to), upperDuals[c], (barrier + upperDuals[c] * (to - from)) / (limit - from));
        }

        for (var k = 0; k < targets.Length; k++)
            multipliers[k] = Near(targets[k] / trial.Slacks[k], multipliers[k], multipliers[k] + length * multiplierStep[k]);
    }

    private sealed record Iterate(double[] Sales, double[] Rows, double[] Slacks);
}
