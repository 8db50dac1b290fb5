using System.Runtime.CompilerServices;
using CollusiveModels.Solvers.LinearAlgebra;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>Keeps the symbolic analyses of a compiled problem between solves, for as long as the problem lives.</summary>
internal sealed class AnalysisCache
{
    private static readonly ConditionalWeakTable<object, AnalysisCache> Caches = [];

    // Two, because a solve alternates between the problem and its restoration problem.
    private AssemblyTree? _latest, _previous;

    public static AnalysisCache Of(object problem) => Caches.GetValue(problem, _ => new AnalysisCache());

    public AssemblyTree Analyse(int order, int[] rows, int[] columns)
    {
        if (Fits(_latest)) return _latest!;
        (_latest, _previous) = (Fits(_previous) ? _previous! : new AssemblyTree(order, rows, columns), _latest);
        return _latest;

        bool Fits(AssemblyTree? tree) =>
            tree?.Original.Length == order && rows.AsSpan().SequenceEqual(tree.Rows) && columns.AsSpan().SequenceEqual(tree.Columns);
    }
}
