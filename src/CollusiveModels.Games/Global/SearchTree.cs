namespace CollusiveModels.Games;

/// <summary>A best-first branch and bound over the whole game, as the <see cref="Scheduler"/> sees it.</summary>
internal interface ISearchTree
{
    bool HasOpenNodes { get; }

    /// <summary>The largest bound of any leaf.</summary>
    double Bound { get; }

    /// <summary>Takes out the node with the largest bound. The job that expands it may run on any thread.</summary>
    Action Take();
}

/// <inheritdoc/>
internal sealed class SearchTree<TNode>(TNode root, Incumbent incumbent, Func<INodeBounder<TNode>> createBounder) : ISearchTree
    where TNode : SearchNode
{
    private readonly PriorityQueue<TNode, double> open = new([(root, -root.Bound)]);
    private readonly List<double> boundsInHand = [];
    private readonly Stack<INodeBounder<TNode>> idleBounders = [];
    private readonly Lock gate = new();
    private double closedBound = double.NegativeInfinity;

    public bool HasOpenNodes
    {
        get
        {
            lock (gate) return open.Count > 0;
        }
    }

    public double Bound { get; private set; } = root.Bound;

    public Action Take()
    {
        lock (gate)
        {
            var (node, idle) = (open.Dequeue(), idleBounders.TryPop(out var bounder) ? bounder : null);
            boundsInHand.Add(node.Bound);
            return () => Expand(node, idle ?? createBounder());
        }
    }

    private void Expand(TNode node, INodeBounder<TNode> bounder)
    {
        var (bound, children) = node.Bound > incumbent.Cutoff ? bounder.Expand(node) : new(node.Bound, []);
        lock (gate)
        {
            idleBounders.Push(bounder);
            boundsInHand.Remove(node.Bound);
            foreach (var child in children) open.Enqueue(child, -child.Bound);
            closedBound = Math.Max(closedBound, children.Length == 0 ? bound : Math.Min(bound, incumbent.Cutoff));
            var largest = open.TryPeek(out var next, out _) ? Math.Max(closedBound, next.Bound) : closedBound;
            foreach (var held in boundsInHand) largest = Math.Max(largest, held);
            incumbent.CountNode(Bound = largest);
        }
    }
}
