using CollusiveModels.Ampl;
using CollusiveModels.Solvers;

namespace CollusiveModels.Cli;

/// <summary>Turns the word after <c>--solver</c> into a solver.</summary>
internal static class SolverChoice
{
    /// <summary>The solver of that name. One that takes no complementarity gets it as a sequence of NLPs.</summary>
    /// <exception cref="ModelException">It is neither one of ours nor an executable.</exception>
    public static Solver Parse(string name) => InProcess(name) ?? Executable(name);

    /// <summary>The solver when none is named.</summary>
    public static Solver For(Model model) => new BuiltinSolver();

    /// <summary>Null for a name that is not one of ours.</summary>
    public static Solver? InProcess(string name) => name switch
    {
        "builtin" => new BuiltinSolver(),
        "newton" => new NewtonSolver(),
        "ipopt" => new MpecSolver(new IpoptSolver()),
        _ => null,
    };

    private static Solver Executable(string name)
    {
        var solver = new ExecutableSolver(name);
        if (!solver.IsAvailable)
            throw new ModelException($"{ExecutableSearch.NotFound(name)} Or choose builtin, newton, ipopt or ortools.");
        return solver.Features.HasFlag(SolverFeatures.Complementarity) ? solver : new MpecSolver(solver);
    }
}
