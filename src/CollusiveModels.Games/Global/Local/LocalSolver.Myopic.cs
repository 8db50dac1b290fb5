namespace CollusiveModels.Games;

// Firms with δ = 0, for which only a best response is sustainable.
internal sealed partial class LocalSolver
{
    /// <summary>At δ = 0 the incentive constraint has no interior. Such a firm is lent a δ that falls to this.</summary>
    private const double LeastDelta = 1e-10;

    private bool IsMyopic(Row row) => row.Kind == RowKind.Incentive && game.Delta[row.Firm] == 0;

    /// <summary>
    /// Takes back the lent δ: these firms move to their best responses, and the others adjust to keep their rows.
    /// </summary>
    private LocalSolution? Settle(bool converged)
    {
        current.Sales.CopyTo(trial.Sales, 0);
        current.Slacks.CopyTo(trial.Slacks, 0);
        for (var round = 0; round < 8; round++)
        {
            Respond(trial.Sales);
            FillRows(trial);
            for (var k = 0; k < targets.Length; k++)
            {
                if (IsMyopic(game.Rows[k])) trial.Rows[k] = trial.Slacks[k];
            }

            if (trial.Rows.Select((value, k) => value + 1e-10 * trial.Rows[game.Rows[k].Firm]).Min() > 0)
                return new LocalSolution([.. trial.Sales], [.. multipliers], converged);
            Correct(1, holdsMyopic: true);
        }

        return null;
    }

    /// <summary>
    /// Moves them to their best responses to each other and to the rest, and leaves the payoffs there. With n of them the step
    /// 2/(n + 1) makes the iteration a contraction.
    /// </summary>
    private void Respond(double[] sales)
    {
        var count = Enumerable.Range(0, game.Firms).Sum(f => game.Delta[f] == 0 ? game.Members(f) : 0);
        payoffs.MoveTo(sales);
        for (var (round, change) = (0, 1.0); round < 40 * (count + 1) && change > 1e-13; round++)
        {
            var (moved, total) = (0.0, 0.0);
            for (var c = 0; c < sales.Length; c++)
            {
                if (game.Delta[c % game.Firms] > 0) continue;
                var step = (payoffs.Reply[c] - sales[c]) * 2 / (count + 1);
                (moved, total) = (moved + Math.Abs(step), total + (sales[c] += step));
            }

            change = moved / total;
            payoffs.MoveTo(sales);
        }
    }
}
