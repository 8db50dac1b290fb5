using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>A number that can change between solves, without the model being built or compiled again.</summary>
public sealed class Parameter : Expression
{
    private readonly Naming naming;
    private readonly int position;

    internal Parameter(Graph graph, int index, Naming naming, int position, double value) : base(graph, graph.AddParameter(index))
    {
        (Index, this.naming, this.position) = (index, naming, position);
        Value = value;
    }

    /// <summary>The name, with its keys in brackets for a member of a family.</summary>
    public string Name => naming.NameAt(position);

    /// <summary>The current value; finite.</summary>
    public double Value
    {
        get;
        set => field = double.IsFinite(value)
            ? value
            : throw new ModelException($"Parameter {Name} is {Numbers.Text(value)}. Give a finite number.");
    }

    internal int Index { get; }

    /// <summary>The name.</summary>
    public override string ToString() => Name;
}
