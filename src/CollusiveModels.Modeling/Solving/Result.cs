using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>A solver's answer, checked against the model. Later changes to the model do not alter it.</summary>
public sealed class Result
{
    private readonly double[] parameters;
    private readonly double[]? reducedCosts;
    private Interpreter? interpreter;

    internal Result(Model model, string solverName, SolverOutcome outcome, SolveOptions options, TimeSpan elapsed)
    {
        (Model, SolverName, Elapsed, Outcome) = (model, solverName, elapsed, outcome);
        (StopReason, Message) = (outcome.StopReason, outcome.Message);
        parameters = new double[model.AllParameters.Count];
        for (var p = 0; p < parameters.Length; p++) parameters[p] = model.AllParameters[p].Value;
        if (outcome.Point?.Count != model.AllVariables.Count)
        {
            if (StopReason == StopReason.Converged)
            {
                (StopReason, Message) =
                    (StopReason.ClaimRejected, $"{solverName} claimed success, but gave no value for each variable.");
            }

            return;
        }

        Point = [.. outcome.Point];
        Duals = outcome.Duals?.Count == model.AllConstraints.Count ? [.. outcome.Duals] : null;
        var check = new PointCheck(model, Point, Duals, options.FeasibilityTolerance);
        (Objective, Residuals, reducedCosts) = (check.Objective, check.Residuals, check.ReducedCosts);
        Status = check.IsFeasible ? Worth(options.OptimalityTolerance, check.DualityGap) : SolutionStatus.Infeasible;
        if (StopReason != StopReason.Converged) return;

        if (Status == SolutionStatus.Infeasible)
        {
            (StopReason, Message) =
                (StopReason.ClaimRejected, $"{solverName} claimed success, but its point is no solution: {check.Fault}.");
        }
        else if (Status == SolutionStatus.Feasible && !outcome.IsSaddle)
        {
            Message = $"{Message.TrimEnd('.', ' ', '\n')}. The point is feasible, but its optimality is not confirmed: " +
                $"{Doubt(options.OptimalityTolerance)}.";
        }
    }

    /// <summary>The model that was solved.</summary>
    public Model Model { get; }

    /// <summary>The solver that made this.</summary>
    public string SolverName { get; }

    /// <summary>Why the solver stopped.</summary>
    public StopReason StopReason { get; }

    /// <summary>What the point is worth.</summary>
    public SolutionStatus Status { get; }

    /// <summary>Whether the point is optimal, locally or globally, or solves a model that has no objective.</summary>
    public bool IsSolved => Status is SolutionStatus.LocallyOptimal or SolutionStatus.GloballyOptimal or SolutionStatus.Solved;

    /// <summary>What happened, for a person; after a failure, the cause in the model's own names.</summary>
    public string Message { get; }

    /// <summary>The objective at the point; 0 if the model has none, and NaN if there is no point.</summary>
    public double Objective { get; } = double.NaN;

    /// <inheritdoc cref="SolverOutcome.Bound"/>
    public double? Bound => Outcome.Bound;

    /// <summary>How far the point is from a solution.</summary>
    public Residuals Residuals { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <inheritdoc cref="SolverOutcome.MpecStationarity"/>
    public MpecStationarity MpecStationarity => IsSolved ? Outcome.MpecStationarity : MpecStationarity.None;

    /// <inheritdoc cref="SolverOutcome.SuspectConstraints"/>
    public IReadOnlyList<Constraint> SuspectConstraints => Outcome.SuspectConstraints;

    /// <inheritdoc cref="SolverOutcome.SuspectVariables"/>
    public IReadOnlyList<Variable> SuspectVariables => Outcome.SuspectVariables;

    /// <summary>Whether the solver gave dual values.</summary>
    public bool HasDuals => Duals is not null;

    /// <inheritdoc cref="SolverOutcome.Iterations"/>
    public int Iterations => Outcome.Iterations;

    /// <summary>The time the solver took.</summary>
    public TimeSpan Elapsed { get; }

    internal double[]? Point { get; }

    internal double[]? Duals { get; }

    /// <summary>The solver's own claim, for solvers that wrap another.</summary>
    internal SolverOutcome Outcome { get; }

    /// <summary>The value of any expression at the point, with the parameters as they were at the solve.</summary>
    /// <exception cref="ModelException">There is no point, or the expression belongs to another model.</exception>
    public double this[Expression expression]
    {
        get
        {
            Model.CheckOwns(expression);
            if (expression is Variable variable) return VariableValue(variable.Index);
            if (expression.Graph is not { } graph) return expression.CurrentValue;
            interpreter ??= new Interpreter(graph, VariableValue, index =>
                At(parameters, index, () => Model.AllParameters[index].Name));
            return interpreter.Evaluate(expression.Node);
        }
    }

    /// <summary>The value of each expression, such as the members of a family, in order.</summary>
    public double[] Values(IEnumerable<Expression> expressions) => [.. expressions.Select(expression => this[expression])];

    /// <summary>
    /// The change in the optimal objective for each unit by which the constraint's limit rises, whether the model
    /// minimises or maximises. The limit is the side without variables, or else the right side.
    /// </summary>
    public double Dual(Constraint constraint) => At(Duals ?? throw NoDuals(), Model.IndexOf(constraint), () => constraint.Name);

    /// <summary>The change in the optimal objective for each unit by which the variable's active bound rises.</summary>
    public double ReducedCost(Variable variable) =>
        At(reducedCosts ?? throw NoDuals(), Model.IndexOf(variable), () => variable.Name);

    /// <summary>This result if <see cref="IsSolved"/>; otherwise throws, so that a script cannot go on with a failure.</summary>
    public Result EnsureSolved() =>
        IsSolved ? this : throw new ModelException($"Model \"{Model.Name}\" was not solved ({StopReason}). {Message}");

    /// <summary>The status, the objective and the message, on one line.</summary>
    public override string ToString() =>
        $"{Status} ({SolverName}: {StopReason})"
            + (Point is not null && Model.HasObjective ? $", objective {Numbers.Brief(Objective)}" : "")
        + (IsSolved ? "" : $". {Message}");

    private SolutionStatus Worth(double tolerance, double dualityGap)
    {
        if (!Model.HasObjective) return SolutionStatus.Solved;
        if (StopReason != StopReason.Converged || Outcome.IsSaddle) return SolutionStatus.Feasible;
        if (Math.Abs(Objective - (Bound ?? double.NaN)) <= tolerance * Math.Max(1, Math.Abs(Objective)))
            return SolutionStatus.GloballyOptimal;
        if (!(Residuals.Stationarity <= tolerance)) return SolutionStatus.Feasible;
        if (Model.Kind != ModelKind.LinearProgram) return SolutionStatus.LocallyOptimal;

        // The gap sums over all rows and columns, so it is allowed more than any one of them.
        return dualityGap <= 10 * tolerance * Math.Max(1, Math.Abs(Objective))
            ? SolutionStatus.GloballyOptimal
            : SolutionStatus.Feasible;
    }

    private string Doubt(double tolerance) => reducedCosts is null ? "there are no duals and no bound to check it with"
        : Residuals.Stationarity <= tolerance ? "the duals leave room for a better objective"
        : $"the first-order conditions are off by {Numbers.Brief(Residuals.Stationarity)}";

    private double VariableValue(int index) =>
        Point is null ? throw new ModelException($"{SolverName} gave no point ({StopReason}). {Message}")
        : index < Point.Length ? Point[index] : throw TooNew(Model.AllVariables[index].Name);

    private ModelException NoDuals() => new($"{SolverName} gave no dual values ({StopReason}). Check HasDuals first.");

    private static double At(double[] values, int index, Func<string> name) =>
        index < values.Length ? values[index] : throw TooNew(name());

    private static ModelException TooNew(string name) => new($"{name} was added after this solve. Solve the model again.");
}
