using CSparse;
using CSparse.Ordering;
using CSparse.Storage;

namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>
/// A fill-reducing order of a symmetric pattern, with its elimination tree. Nodes are numbered by their place in that order.
/// </summary>
internal sealed class EliminationTree
{
    /// <summary>Up to this order one dense front costs less than an ordering.</summary>
    private const int DenseOrder = 12;

    public EliminationTree(int order, int[] rows, int[] columns)
    {
        Original = order <= DenseOrder ? Identity(order) : MinimumDegree(order, rows, columns);
        var place = new int[order];
        for (var k = 0; k < order; k++) place[Original[k]] = k;
        var later = new int[rows.Length];
        for (var e = 0; e < later.Length; e++) later[e] = Math.Max(place[rows[e]], place[columns[e]]);
        var entriesOfRow = new Buckets(later, order);

        // Row k of L is the union of the tree paths from each entry of row k of A up to k.
        var (parent, below, visited) = (new int[order], new int[order], new int[order]);
        for (var k = 0; k < order; k++)
        {
            (parent[k], visited[k]) = (-1, k);
            foreach (var e in entriesOfRow[k])
            {
                for (var j = Math.Min(place[rows[e]], place[columns[e]]); visited[j] != k; j = parent[j])
                {
                    if (parent[j] < 0) parent[j] = k;
                    below[j]++;
                    visited[j] = k;
                }
            }
        }
        (Parent, EntriesBelow) = (parent, below);
    }

    /// <summary>The matrix index of each node.</summary>
    public int[] Original { get; }

    /// <summary>Each node's parent, which comes later than the node, or −1 at a root.</summary>
    public int[] Parent { get; }

    /// <summary>The number of entries below the diagonal in each column of L.</summary>
    public int[] EntriesBelow { get; }

    /// <summary>The nodes in an order that keeps every subtree together and ends it with its root.</summary>
    public int[] Postorder()
    {
        var order = Parent.Length;
        var size = new int[order];
        for (var k = 0; k < order; k++)
        {
            size[k]++;
            if (Parent[k] >= 0) size[Parent[k]] += size[k];
        }

        // Each node takes the last place of its subtree's range, and hands out the rest from the end.
        var (nodes, end, rootsEnd) = (new int[order], new int[order], order);
        for (var k = order - 1; k >= 0; k--)
        {
            ref var free = ref Parent[k] < 0 ? ref rootsEnd : ref end[Parent[k]];
            end[k] = free - 1;
            nodes[end[k]] = k;
            free -= size[k];
        }
        return nodes;
    }

    private static int[] Identity(int order)
    {
        var identity = new int[order];
        for (var k = 0; k < order; k++) identity[k] = k;
        return identity;
    }

    private static int[] MinimumDegree(int order, int[] rows, int[] columns)
    {
        var byColumn = new Buckets(columns, order);
        var indices = byColumn.Items;
        for (var k = 0; k < indices.Length; k++) indices[k] = rows[indices[k]];
        var pattern = new SymbolicColumnStorage(order, order, byColumn.Starts[..(order + 1)], indices, false);
        return AMD.Generate(pattern, ColumnOrdering.MinimumDegreeAtPlusA);
    }
}
