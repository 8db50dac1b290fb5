using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CollusiveModels.Ampl;
using CollusiveModels.Solvers;

namespace CollusiveModels.Cli;

/// <summary>Turns the word after <c>--solver</c> into a solver.</summary>
internal static class SolverChoice
{
    /// <summary>The solver of that name. One that takes no complementarity gets it as a sequence of NLPs.</summary>
    /// <exception cref="ModelException">It is neither one of ours nor an executable.</exception>
    public static Solver Parse(string name) => InProcess(name) ?? Executable(name);

    /// <summary>The solver when none is named: the built-in ones take no integers.</summary>
    public static Solver For(Model model) => model.HasIntegers ? OrTools() : new BuiltinSolver();

    /// <summary>Null for a name that is not one of ours.</summary>
    public static Solver? InProcess(string name) => name switch
    {
        "builtin" => new BuiltinSolver(),
        "newton" => new NewtonSolver(),
        "ipopt" => new MpecSolver(new IpoptSolver()),
        "ortools" => OrTools(),
        _ => null,
    };

    /// <summary>Apart, and typed as any solver, so that the library is loaded only when it is chosen.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The concrete type would load its assembly with the caller.")]
    private static Solver OrTools() => new CollusiveModels.OrTools.OrToolsSolver();

    private static Solver Executable(string name)
    {
        var solver = new ExecutableSolver(name);
        if (!solver.IsAvailable)
            throw new ModelException($"{ExecutableSearch.NotFound(name)} Or choose builtin, newton, ipopt or ortools.");
        return solver.Features.HasFlag(SolverFeatures.Complementarity) ? solver : new MpecSolver(solver);
    }
}
