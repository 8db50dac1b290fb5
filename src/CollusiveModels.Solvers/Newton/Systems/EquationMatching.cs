namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// Gives each equality an unpaired variable. Any one-to-one assignment states the same problem, but proximal terms and
/// sparse pivots act on the diagonal, so each equality should get a variable that it really determines.
/// </summary>
internal sealed class EquationMatching
{
    private readonly int[] rowStarts, columns, variableOfRow;
    private readonly bool[] isCandidate;

    /// <param name="rowStarts">Where each row of the Jacobian begins.</param>
    /// <param name="columns">The variables of each row.</param>
    /// <param name="rowOfVariable">The row that each variable is paired with, or −1. The matching is added to it.</param>
    /// <param name="equalities">The rows to match.</param>
    /// <param name="candidates">The variables to match them with.</param>
    public EquationMatching(int[] rowStarts, int[] columns, int[] rowOfVariable, int[] equalities, int[] candidates)
    {
        (this.rowStarts, this.columns, RowOfVariable) = (rowStarts, columns, rowOfVariable);
        (variableOfRow, isCandidate) = (new int[rowStarts.Length - 1], new bool[rowOfVariable.Length]);
        Array.Fill(variableOfRow, -1);
        foreach (var j in candidates) isCandidate[j] = true;

        // Modellers tend to declare equations in the order of their variables.
        foreach (var (row, j) in equalities.Zip(candidates))
            if (VariablesOf(row).Contains(j)) Match(row, j);
        var (reachedFrom, searchedBy) = (new int[rowOfVariable.Length], new int[rowOfVariable.Length]);
        var search = 1;
        foreach (var row in equalities)
            if (variableOfRow[row] < 0 && Augment(row, reachedFrom, searchedBy, search)) search++;
        foreach (var row in equalities)
            if (variableOfRow[row] < 0) MatchAsMultiplier(row);

        var spareRows = equalities.Where(row => variableOfRow[row] < 0).ToArray();
        var spareVariables = candidates.Where(j => rowOfVariable[j] < 0).ToArray();
        foreach (var (row, j) in spareRows.Zip(spareVariables)) Match(row, j);
        UnmatchedRows = [.. spareRows.Skip(spareVariables.Length)];
        UnmatchedVariables = [.. spareVariables.Skip(spareRows.Length)];
    }

    public int[] RowOfVariable { get; }

    public int[] UnmatchedRows { get; }

    public int[] UnmatchedVariables { get; }

    private ReadOnlySpan<int> VariablesOf(int row) => columns.AsSpan(rowStarts[row]..rowStarts[row + 1]);

    private void Match(int row, int variable) => (variableOfRow[row], RowOfVariable[variable]) = (variable, row);

    /// <summary>
    /// Breadth-first search for an alternating path. What a failed search visited stays marked, as it leads nowhere.
    /// </summary>
    private bool Augment(int root, int[] reachedFrom, int[] searchedBy, int search)
    {
        var queue = new Queue<int>([root]);
        while (queue.TryDequeue(out var row))
        {
            foreach (var j in VariablesOf(row))
            {
                if (!isCandidate[j] || searchedBy[j] == search) continue;
                (searchedBy[j], reachedFrom[j]) = (search, row);
                if (RowOfVariable[j] >= 0)
                {
                    queue.Enqueue(RowOfVariable[j]);
                    continue;
                }
                for (var variable = j; variable >= 0;)
                {
                    var released = variableOfRow[reachedFrom[variable]];
                    Match(reachedFrom[variable], variable);
                    variable = released;
                }
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// A constraint does not hold its own multiplier, which stands instead in the rows of the constraint's variables.
    /// </summary>
    private void MatchAsMultiplier(int row)
    {
        var votes = new Dictionary<int, int>();
        foreach (var variable in VariablesOf(row))
        {
            if (RowOfVariable[variable] < 0) continue;
            foreach (var j in VariablesOf(RowOfVariable[variable]))
                if (isCandidate[j] && RowOfVariable[j] < 0) votes[j] = votes.GetValueOrDefault(j) + 1;
        }
        if (votes.Count > 0) Match(row, votes.MaxBy(vote => vote.Value).Key);
    }
}
