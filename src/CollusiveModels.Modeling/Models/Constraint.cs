using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>
/// A row of a model: <see cref="Lower"/> ≤ <see cref="Body"/> ≤ <see cref="Upper"/>, or a complementarity pair.
/// </summary>
public sealed class Constraint
{
    private readonly Naming naming;
    private readonly int position;

    internal Constraint(
        Model model, int index, Naming naming, int position, int node, double lower, double upper, Variable? complement) =>
        (Model, Index, this.naming, this.position, Node, Lower, Upper, Complement) =
            (model, index, naming, position, node, lower, upper, complement);

    /// <summary>The name, with its keys in brackets for a member of a family.</summary>
    public string Name => naming.NameAt(position);

    /// <summary>The position in <see cref="Model.AllConstraints"/>.</summary>
    public int Index { get; }

    /// <summary>
    /// The function that is constrained. For <c>left &lt;= right</c> it is left − right, unless one side is a number.
    /// </summary>
    public Expression Body => ExpressionBuilder.Handle(Model.Graph, Node);

    /// <summary>The least value of the body; −∞ if there is none, and in a pair.</summary>
    public double Lower { get; internal set; }

    /// <summary>The greatest value of the body; +∞ if there is none, and in a pair.</summary>
    public double Upper { get; internal set; }

    /// <summary>
    /// The paired variable, or null in an ordinary row. The body is at least 0 where this variable is at its lower bound,
    /// at most 0 where it is at its upper bound, and 0 in between.
    /// </summary>
    public Variable? Complement { get; }

    /// <summary>A first guess at the dual value, for solvers that can use one.</summary>
    public double? DualStart
    {
        get;
        set => field = double.IsFinite(value ?? 0)
            ? value
            : throw new ModelException($"The dual start of {Name} is not finite. Give a number or null.");
    }

    internal Model Model { get; }

    internal int Node { get; }

    internal Degree Degree => Model.Graph[Node].Degree;

    /// <summary>The row as algebra, after its name.</summary>
    public override string ToString() => ModelPrinter.Row(this, Body.ToString());
}
