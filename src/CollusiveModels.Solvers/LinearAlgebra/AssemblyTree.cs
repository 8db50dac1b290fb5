namespace CollusiveModels.Solvers.LinearAlgebra;

/// <summary>
/// The symbolic analysis of a multifrontal factorisation: which pivots share a dense front, and where every entry and every
/// child's rows land in it. Fronts are numbered in postorder. A front's places are its own pivots, then its border rows.
/// </summary>
internal sealed class AssemblyTree
{
    // Joining two fronts stores some zeros, and saves assembling one into the other.
    private const int ZerosAlwaysAccepted = 12;
    private const double ZeroShareAccepted = 0.08;

    /// <summary>
    /// Analyses a pattern that gives each pair of mirrored entries once, in either triangle. Repeats are summed.
    /// </summary>
    public AssemblyTree(int order, int[] rows, int[] columns)
    {
        (Rows, Columns) = (rows, columns);
        var tree = new EliminationTree(order, rows, columns);
        var postorder = tree.Postorder();
        var top = Amalgamate(tree, postorder);

        var frontOf = new int[order];
        foreach (var node in postorder)
            if (top[node] == node) frontOf[node] = FrontCount++;
        var parents = new int[FrontCount];
        BorderStarts = new int[FrontCount + 1];
        for (var node = order - 1; node >= 0; node--)
        {
            var front = frontOf[node] = frontOf[top[node]];
            if (top[node] != node) continue;
            parents[front] = tree.Parent[node] < 0 ? -1 : frontOf[tree.Parent[node]];
            BorderStarts[front + 1] = tree.EntriesBelow[node];
        }
        for (var front = 0; front < FrontCount; front++) BorderStarts[front + 1] += BorderStarts[front];
        Children = new Buckets(parents, FrontCount);

        var members = new Buckets(frontOf, FrontCount);
        (PivotStarts, Original) = (members.Starts, new int[order]);
        var (position, frontAt) = (new int[order], new int[order]);
        for (var k = 0; k < order; k++)
        {
            Original[k] = tree.Original[members.Items[k]];
            position[Original[k]] = k;
            frontAt[k] = frontOf[members.Items[k]];
        }

        (EntryRows, EntryColumns) = (new int[rows.Length], new int[rows.Length]);
        var entryFronts = new int[rows.Length];
        for (var e = 0; e < rows.Length; e++)
        {
            EntryRows[e] = Math.Max(position[rows[e]], position[columns[e]]);
            EntryColumns[e] = Math.Min(position[rows[e]], position[columns[e]]);
            entryFronts[e] = frontAt[EntryColumns[e]];
        }
        Entries = new Buckets(entryFronts, FrontCount);
        (Border, PlaceInParent) = (new int[BorderStarts[FrontCount]], new int[BorderStarts[FrontCount]]);
        FindBorders(parents, entryFronts);
        FindPlaces();
    }

    public int[] Rows { get; }

    public int[] Columns { get; }

    public int FrontCount { get; }

    /// <summary>The matrix index at each position of the elimination order.</summary>
    public int[] Original { get; }

    /// <summary>The position of each front's first pivot.</summary>
    public int[] PivotStarts { get; }

    public int[] BorderStarts { get; }

    /// <summary>The positions of the rows that each front passes on to its parent, in rising order.</summary>
    public int[] Border { get; }

    /// <summary>For each row of <see cref="Border"/>, its place in the parent front.</summary>
    public int[] PlaceInParent { get; }

    public Buckets Children { get; }

    /// <summary>The matrix entries that each front assembles.</summary>
    public Buckets Entries { get; }

    /// <summary>Each entry's row, as a place in its front.</summary>
    public int[] EntryRows { get; }

    /// <summary>Each entry's column, as a place in its front.</summary>
    public int[] EntryColumns { get; }

    /// <summary>
    /// Joins nodes to their parents where that stores few zeros, and returns the top node of each node's front.
    /// </summary>
    private static int[] Amalgamate(EliminationTree tree, int[] postorder)
    {
        var (parent, below) = (tree.Parent, tree.EntriesBelow);
        var (joined, zeros, top) = (new int[parent.Length], new long[parent.Length], new int[parent.Length]);
        foreach (var node in postorder)
        {
            top[node] = node;
            var above = parent[node];
            if (above < 0) continue;
            long own = joined[node] + 1, theirs = joined[above] + 1, pivots = own + theirs;
            var added = own * (theirs + below[above] - below[node]);
            var total = zeros[node] + zeros[above] + added;
            var stored = pivots * (pivots + 1) / 2 + pivots * below[above];
            if (added > 0 && total > ZerosAlwaysAccepted && total > ZeroShareAccepted * stored) continue;
            (top[node], zeros[above], joined[above]) = (above, total, (int)pivots - 1);
        }
        for (var node = parent.Length - 1; node >= 0; node--) top[node] = top[top[node]];
        return top;
    }

    /// <summary>A row borders every front on the way from one of its entries up to its own front.</summary>
    private void FindBorders(int[] parents, int[] entryFronts)
    {
        var entriesOfRow = new Buckets(EntryRows, Original.Length);
        var next = BorderStarts[..FrontCount];
        for (var row = 0; row < Original.Length; row++)
        {
            foreach (var e in entriesOfRow[row])
            {
                for (var front = entryFronts[e]; PivotStarts[front + 1] <= row; front = parents[front])
                {
                    if (next[front] > BorderStarts[front] && Border[next[front] - 1] == row) break;
                    Border[next[front]++] = row;
                }
            }
        }
    }

    private void FindPlaces()
    {
        var place = new int[Original.Length];
        for (var front = 0; front < FrontCount; front++)
        {
            var count = 0;
            for (var k = PivotStarts[front]; k < PivotStarts[front + 1]; k++) place[k] = count++;
            for (var k = BorderStarts[front]; k < BorderStarts[front + 1]; k++) place[Border[k]] = count++;
            foreach (var e in Entries[front])
                (EntryRows[e], EntryColumns[e]) = (place[EntryRows[e]], place[EntryColumns[e]]);
            foreach (var child in Children[front])
                for (var k = BorderStarts[child]; k < BorderStarts[child + 1]; k++) PlaceInParent[k] = place[Border[k]];
        }
    }
}
