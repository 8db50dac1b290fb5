using System.Globalization;
using Google.OrTools.LinearSolver;
using Native = Google.OrTools.LinearSolver;

namespace CollusiveModels.OrTools.Linear;

/// <summary>How a solve ended. Only <see cref="StopReason.Converged"/> is sure to come with values.</summary>
internal sealed record Answer(StopReason Reason, int Iterations, double[]? Values = null, double[]? Duals = null,
    double? Bound = null);

/// <summary>
/// Keeps one of OR-Tools' solvers in step with a <see cref="LinearProgram"/>, so that a changed LP starts from the last basis.
/// </summary>
internal sealed class Engine : IDisposable
{
    /// <summary>Every answer is checked afterwards, so GLOP need not withhold one whose numbers it dislikes.</summary>
    private const string Trusting = "change_status_to_imprecise:false drop_magnitude:0 max_valid_magnitude:1e100";

    private readonly LinearProgram program;
    private readonly SolveContext context;
    private readonly Native.Solver solver;
    private readonly MPSolverParameters parameters = new();
    private readonly bool isInteger;
    private readonly string settings;
    private readonly List<(Native.Variable Native, Column Loaded)> columns = [];
    private readonly List<(Native.Constraint Native, Row Loaded)> rows = [];

    private Engine(LinearProgram program, SolveContext context, bool isInteger, string settings)
    {
        (this.program, this.context, this.isInteger, this.settings) = (program, context, isInteger, settings);
        solver = Native.Solver.CreateSolver(isInteger ? "SCIP" : "GLOP");
    }

    /// <summary>GLOP as it comes, for one solve. It ignores integrality.</summary>
    public static Engine Simplex(LinearProgram program, SolveContext context) => new(program, context, false, Trusting);

    /// <summary>
    /// GLOP's dual simplex at tight tolerances and without presolve, for an LP that gains cuts. It ignores integrality.
    /// </summary>
    public static Engine Resolving(LinearProgram program, SolveContext context)
    {
        var engine = new Engine(program, context, false,
            Trusting + " use_dual_simplex:true primal_feasibility_tolerance:1e-11 dual_feasibility_tolerance:1e-11");
        engine.parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE,
            (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        return engine;
    }

    /// <summary>SCIP, to the given gap.</summary>
    public static Engine BranchAndBound(LinearProgram program, SolveContext context, double gap)
    {
        var engine = new Engine(program, context, true, "");
        engine.parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        engine.parameters.SetDoubleParam(
            MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, Math.Clamp(context.Options.FeasibilityTolerance / 100, 1e-9, 1e-6));
        return engine;
    }

    /// <param name="iterationLimit">The most simplex iterations, or for SCIP the most nodes.</param>
    public Answer Solve(int? iterationLimit = null)
    {
        if (context.Interruption is { } interruption) return new Answer(interruption, 0);
        Load();
        var limit = iterationLimit?.ToString(CultureInfo.InvariantCulture);
        solver.SetSolverSpecificParametersAsString(
            limit is null ? settings : isInteger
                ? $"limits/totalnodes = {limit}"
                : $"{settings} max_number_of_iterations:{limit}");
        if (context.Remaining is { } remaining)
            solver.SetTimeLimit((long)Math.Min(remaining.TotalMilliseconds + 2, int.MaxValue));

        Native.Solver.ResultStatus status;
        using (context.CancellationToken.Register(() => solver.InterruptSolve())) status = solver.Solve(parameters);
        var hasPoint = status is Native.Solver.ResultStatus.OPTIMAL or Native.Solver.ResultStatus.FEASIBLE;
        var iterations = (int)Math.Clamp(isInteger ? solver.Nodes() : solver.Iterations(), 0, int.MaxValue);
        var reason = status switch
        {
            Native.Solver.ResultStatus.OPTIMAL => StopReason.Converged,
            _ when context.Interruption is { } late => late,
            Native.Solver.ResultStatus.INFEASIBLE or Native.Solver.ResultStatus.UNBOUNDED => InfeasibleOrUnbounded(),
            _ => iterations >= iterationLimit ? StopReason.IterationLimit : StopReason.SolverFailed,
        };
        if (!hasPoint) return new Answer(reason, iterations);

        double[] values = [.. columns.Select(column => column.Native.SolutionValue())];
        return isInteger ? new Answer(reason, iterations, values, null, solver.Objective().BestBound())
            : new Answer(reason, iterations, values, [.. rows.Select(row => row.Native.DualValue())]);
    }

    public void Dispose()
    {
        parameters.Dispose();
        solver.Dispose();
    }

    /// <summary>
    /// Presolve and the dual simplex cannot tell the two apart, but a program without a cost can only be infeasible.
    /// </summary>
    private StopReason InfeasibleOrUnbounded()
    {
        if (program.Cost.Terms.Count == 0) return StopReason.Infeasible;
        using var feasibility = new Engine(program.WithoutCost(), context, isInteger, settings);
        var reason = feasibility.Solve().Reason;
        return reason == StopReason.Converged ? StopReason.Unbounded : reason;
    }

    private void Load()
    {
        var isFirst = columns.Count == 0;
        for (var j = 0; j < program.Columns.Count; j++)
        {
            var column = program.Columns[j];
            if (j == columns.Count)
                columns.Add((solver.MakeVar(column.Lower, column.Upper, isInteger && column.IsInteger, ""), column));
            if (columns[j].Loaded == column) continue;
            columns[j].Native.SetBounds(column.Lower, column.Upper);
            columns[j] = (columns[j].Native, column);
        }
        for (var i = 0; i < program.Rows.Count; i++)
        {
            var row = program.Rows[i];
            if (i == rows.Count) rows.Add((solver.MakeConstraint(), null!));
            var (native, loaded) = rows[i];
            if (ReferenceEquals(loaded, row)) continue;
            native.SetBounds(row.Lower - row.Form.Constant, row.Upper - row.Form.Constant);
            rows[i] = (native, row);
            if (loaded?.Form == row.Form) continue;
            foreach (var column in loaded?.Form.Terms.Keys ?? Enumerable.Empty<int>())
                native.SetCoefficient(columns[column].Native, 0);
            foreach (var (column, coefficient) in row.Form.Terms) native.SetCoefficient(columns[column].Native, coefficient);
        }
        if (!isFirst) return;
        var objective = solver.Objective();
        foreach (var (column, coefficient) in program.Cost.Terms) objective.SetCoefficient(columns[column].Native, coefficient);
        objective.SetOffset(program.Cost.Constant);
    }
}
