using CollusiveModels.Solvers;

namespace CollusiveModels;

/// <summary>Gives every model a <c>Solve</c> method.</summary>
public static class ModelSolving
{
    /// <summary>Solves with the <see cref="BuiltinSolver"/>, which picks a method by the kind of model.</summary>
    public static Result Solve(this Model model, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        new BuiltinSolver().Solve(model, options, cancellationToken);

    /// <summary>Solves with the given solver and the default options.</summary>
    public static Result Solve(this Model model, Solver solver) => model.Solve(solver, null, CancellationToken.None);

    /// <summary>Solves with the given solver and options.</summary>
    public static Result Solve(this Model model, Solver solver, SolveOptions? options) =>
        model.Solve(solver, options, CancellationToken.None);

    /// <summary>Solves with the given solver and options, until done or cancelled.</summary>
    public static Result Solve(this Model model, Solver solver, SolveOptions? options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(solver);
        return solver.Solve(model, options, cancellationToken);
    }
}
