namespace CollusiveModels.Solvers.Newton;

/// <summary>What all attempts on one system share, so that orderings and storage are made once.</summary>
internal sealed class Workspace(ComplementaritySystem system, NewtonOptions options, SearchMonitor monitor)
{
    public NewtonOptions Options => options;

    public SearchMonitor Monitor => monitor;

    public NewtonMatrix Matrix { get; } = new(system.Jacobian);

    public LevenbergMarquardt LeastSquares => field ??= new LevenbergMarquardt(system.Jacobian);
}
