using CollusiveModels.Solvers.Diagnostics;

namespace CollusiveModels.Solvers.Newton;

/// <summary>Which row of a model goes with which variable, and what is left over.</summary>
internal sealed class Pairing
{
    private readonly int spareVariableCount;

    public Pairing(Model model)
    {
        var problem = model.SharedProblem;
        var (variables, starts, columns) =
            (model.AllVariables, problem.JacobianRowStarts.ToArray(), problem.JacobianColumns.ToArray());
        var isMovable = new bool[variables.Count];
        foreach (var j in columns) isMovable[j] = variables[j].Lower < variables[j].Upper;

        RowOfVariable = new int[variables.Count];
        Array.Fill(RowOfVariable, -1);
        List<int> equalities = [];
        foreach (var row in model.AllConstraints)
        {
            if (row.Complement is { } variable && RowOfVariable[variable.Index] < 0) RowOfVariable[variable.Index] = row.Index;
            else if (row.Complement is not null) SideConstraints.Add(row);
            else if (!columns[starts[row.Index]..starts[row.Index + 1]].Any(j => isMovable[j])) continue;
            else if (row.Lower == row.Upper) equalities.Add(row.Index);
            else if (double.IsFinite(row.Lower) || double.IsFinite(row.Upper)) SideConstraints.Add(row);
        }

        var unpaired = Enumerable.Range(0, variables.Count).Where(j => RowOfVariable[j] < 0).ToArray();
        var matching =
            new EquationMatching(starts, columns, RowOfVariable, [.. equalities], [.. unpaired.Where(j => isMovable[j])]);
        UnmatchedRows = [.. matching.UnmatchedRows.Select(i => model.AllConstraints[i])];
        UnmatchedVariables = [.. matching.UnmatchedVariables.Select(j => variables[j])];
        spareVariableCount = unpaired.Count(j => variables[j].Lower == variables[j].Upper);
    }

    /// <summary>Each variable's row, or −1.</summary>
    public int[] RowOfVariable { get; }

    /// <summary>Inequalities without a variable, and second pairs of one variable.</summary>
    public List<Constraint> SideConstraints { get; } = [];

    public Constraint[] UnmatchedRows { get; }

    public Variable[] UnmatchedVariables { get; }

    /// <summary>
    /// Fixing a variable may leave an equation over, as fixing the numeraire does by Walras' law. Such an equation is
    /// set aside during the search, and checked afterwards.
    /// </summary>
    public bool IsSquare =>
        SideConstraints.Count == 0 && UnmatchedVariables.Length == 0 && UnmatchedRows.Length <= spareVariableCount;

    public SolverOutcome Refusal()
    {
        List<string> faults = [];
        if (SideConstraints.Count > 0)
            faults.Add($"no variable of its own is paired with {List(SideConstraints.Select(row => row.Name))}");
        if (UnmatchedRows.Length > 0) faults.Add($"no variable is left for {List(UnmatchedRows.Select(row => row.Name))}");
        if (UnmatchedVariables.Length > 0)
            faults.Add($"no row is left for {List(UnmatchedVariables.Select(variable => variable.Name))}");
        return new SolverOutcome(StopReason.Unsupported,
            $"The system is not square: {string.Join(", and ", faults)}. Give each variable one pair or one equation, " +
            "or fix it. To look for any point that meets the rows as they are, add an objective, or in C# use MpecSolver.")
        {
            SuspectConstraints = [.. SideConstraints, .. UnmatchedRows],
            SuspectVariables = UnmatchedVariables,
        };
    }

    private static string List(IEnumerable<string> names) => Failures.List([.. names]);
}
