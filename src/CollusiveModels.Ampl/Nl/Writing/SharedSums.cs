using CollusiveModels.Graphs;

namespace CollusiveModels.Ampl;

/// <summary>
/// The sums and multiples with several users that one function has reached. Users come later in the graph, so taking
/// the latest first opens each once, with its whole coefficient, however many paths lead to it.
/// </summary>
internal sealed class SharedSums
{
    private readonly Dictionary<int, double> coefficients = [];
    private readonly PriorityQueue<int, int> latestFirst = new();

    public void Add(Term term)
    {
        if (coefficients.TryAdd(term.Node, term.Coefficient)) latestFirst.Enqueue(term.Node, -term.Node);
        else coefficients[term.Node] += term.Coefficient;
    }

    public bool TryTakeOutermost(out Term part)
    {
        var found = latestFirst.TryDequeue(out var node, out _);
        part = found && coefficients.Remove(node, out var coefficient) ? new Term(node, coefficient) : default;
        return found;
    }
}
