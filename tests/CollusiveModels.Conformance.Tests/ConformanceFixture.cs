using CollusiveModels.Ampl;
using CollusiveModels.OrTools;
using CollusiveModels.Solvers;

namespace CollusiveModels.Conformance.Tests;

/// <summary>Runs each test of a subclass on every solver. A new solver joins the suite by a line here.</summary>
[TestFixtureSource(typeof(ConformanceFixture), nameof(Names))]
public abstract class ConformanceFixture(string name)
{
    private static readonly Dictionary<string, Func<Solver>> Solvers = new()
    {
        ["builtin"] = () => new BuiltinSolver(),
        ["interior-point"] = () => new InteriorPointSolver(),
        ["newton"] = () => new NewtonSolver(),
        ["mpec"] = () => new MpecSolver(),
        ["ortools"] = () => new OrToolsSolver(),
        ["ipopt"] = () =>
        {
            var ipopt = new IpoptSolver();
            Requires.That(ipopt.IsAvailable, "Ipopt's library is not installed.");
            return ipopt;
        },
        ["executable"] = () => new ExecutableSolver(Requires.Executable("ipopt")) { Takes = SolverFeatures.Nonlinear },
    };

    public static IEnumerable<string> Names => Solvers.Keys;

    protected Solver Solver => field ??= Solvers[name]();

    protected Result Solved(Model model, SolveOptions? options = null)
    {
        var result = Solver.Solve(model, options);
        Assert.That((result.IsSolved, result.StopReason), Is.EqualTo((true, StopReason.Converged)), result.ToString());
        return result;
    }

    /// <summary>
    /// Sets the objective so that both senses have the same solution, and returns the sign that this gives its value.
    /// </summary>
    protected static int Prefer(Model model, Sense sense, Expression cost)
    {
        if (sense == Sense.Minimize) model.Minimize(cost);
        else model.Maximize(-cost);
        return sense == Sense.Minimize ? 1 : -1;
    }
}
