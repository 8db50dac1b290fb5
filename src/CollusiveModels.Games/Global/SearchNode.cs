namespace CollusiveModels.Games;

/// <summary>A part of the space of plans.</summary>
/// <param name="Bound">No sustainable plan in it has a larger Σ w ln(gain), in the reduced game's units.</param>
internal abstract record SearchNode(double Bound);

/// <summary>What came of working on a node.</summary>
/// <param name="Bound">Proved for the whole node; it is what remains of a node without children.</param>
/// <param name="Children">They cover every plan of the node that is better than the incumbent's cutoff.</param>
internal readonly record struct Expansion<TNode>(double Bound, TNode[] Children);

/// <summary>One thread's means of bounding and splitting nodes.</summary>
internal interface INodeBounder<TNode>
{
    Expansion<TNode> Expand(TNode node);
}
