using CollusiveModels.Solvers;

namespace CollusiveModels;

/// <summary>Gives every model a <c>Solve</c> method.</summary>
public static class ModelSolving
{
    /// <summary>Solves with the <see cref="BuiltinSolver"/>, which picks a method by the kind of model.</summary>
    public static Result Solve(this Model model, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        new BuiltinSolver().Solve(model, options, cancellationToken);

    /// <summary>Solves with the given solver.</summary>
    public static Result Solve(
        this Model model, Solver solver, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(solver);
        return solver.Solve(model, options, cancellationToken);
    }
}
