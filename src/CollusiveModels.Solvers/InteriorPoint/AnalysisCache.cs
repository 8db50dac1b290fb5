using System.Runtime.CompilerServices;
using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Keeps the symbolic analyses of a compiled problem between solves, for as long as the problem lives.</summary>
internal sealed class AnalysisCache
{
    private static readonly ConditionalWeakTable<object, AnalysisCache> Caches = [];

    // Two, because a solve alternates between the problem and its restoration problem.
    private AssemblyTree? latest, previous;

    public static AnalysisCache Of(object problem) => Caches.GetValue(problem, _ => new AnalysisCache());

    public AssemblyTree Analyse(int order, int[] rows, int[] columns)
    {
        if (Fits(latest)) return latest!;
        (latest, previous) = (Fits(previous) ? previous! : new AssemblyTree(order, rows, columns), latest);
        return latest;

        bool Fits(AssemblyTree? tree) =>
            tree?.Original.Length == order && rows.AsSpan().SequenceEqual(tree.Rows)
                && columns.AsSpan().SequenceEqual(tree.Columns);
    }
}
