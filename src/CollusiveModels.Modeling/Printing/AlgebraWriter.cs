using System.Text;
using CollusiveModels.Graphs;

namespace CollusiveModels.Printing;

/// <summary>Writes expressions in AMPL's infix syntax. A long part with several users is written once, under a name.</summary>
internal sealed class AlgebraWriter
{
    /// <summary>Shared parts of at most this many nodes read better in place.</summary>
    private const int LongestRepeated = 8;

    private readonly Graph graph;
    private readonly Func<Expression, string> symbolName;
    private readonly Dictionary<int, string> sharedNames = [];
    private readonly List<int> shared = [];

    /// <param name="graph">The expressions.</param>
    /// <param name="roots">All that will be written.</param>
    /// <param name="symbolName">Names a variable or a parameter.</param>
    /// <param name="sharedName">Names the shared parts, which are counted from 1.</param>
    public AlgebraWriter(Graph graph, IEnumerable<int> roots, Func<Expression, string> symbolName, Func<int, string> sharedName)
    {
        (this.graph, this.symbolName) = (graph, symbolName);
        Dictionary<int, int> uses = [], sizes = [];
        foreach (var root in roots)
        {
            foreach (var node in graph.Reach(root, uses.ContainsKey))
            {
                uses[node] = 0;
                foreach (var operand in graph.Operands(node)) uses[operand]++;
            }

            uses[root]++;
        }

        foreach (var node in uses.Keys.Order())
        {
            var size = 1;
            foreach (var operand in graph.Operands(node)) size = Math.Min(size + sizes[operand], LongestRepeated + 1);
            if (size > LongestRepeated && uses[node] > 1)
            {
                shared.Add(node);
                sharedNames[node] = sharedName(shared.Count);
                size = 1;
            }

            sizes[node] = size;
        }
    }

    private enum Level
    {
        Any,
        Or,
        And,
        Comparison,
        Sum,
        Product,
        Power,
        Atom,
    }

    /// <summary>The shared parts, each before its users.</summary>
    public IEnumerable<(int Node, string Name, string Text)> Definitions =>
        shared.Select(node => (node, sharedNames[node], Define(node)));

    public static string Describe(Expression expression)
    {
        if (expression.Graph is not { } graph) return Numbers.Text(expression.CurrentValue);
        var writer = new AlgebraWriter(graph, [expression.Node], symbol => symbol.ToString(), count => $"${count}");
        var definitions = string.Join(", ", writer.Definitions.Select(part => $"{part.Name} = {part.Text}"));
        return writer.Write(expression.Node) + (definitions == "" ? "" : " where " + definitions);
    }

    public string Write(int root) => Write(root, define: false);

    /// <summary>AMPL can name only numbers, so a shared condition becomes 1 or 0.</summary>
    private string Define(int node) =>
        graph[node].Operation.IsCondition() ? $"if {Write(node, define: true)} then 1 else 0" : Write(node, define: true);

    private string Write(int root, bool define)
    {
        var text = new StringBuilder();
        var pending = new Stack<Piece>([new Piece(root, Level.Any)]);
        while (pending.TryPop(out var piece))
        {
            if (piece.Text is not null)
            {
                text.Append(piece.Text);
                continue;
            }

            var (level, pieces) = sharedNames.TryGetValue(piece.Node, out var name) && !(define && piece.Node == root)
                ? Mention(piece.Node, name) : Layout(piece.Node);
            var needsBrackets = level < piece.Level;
            if (needsBrackets) pending.Push(")");
            for (var k = pieces.Length - 1; k >= 0; k--) pending.Push(pieces[k]);
            if (needsBrackets) pending.Push("(");
        }

        return text.ToString();
    }

    private (Level, Piece[]) Mention(int node, string name) =>
        graph[node].Operation.IsCondition() ? (Level.Comparison, [name + " == 1"]) : (Level.Atom, [name]);

    private (Level, Piece[]) Layout(int node)
    {
        var at = graph[node];
        var operands = graph.Operands(node).ToArray();
        (Level, Piece[]) Infix(Level level, string sign) => (level, [new(at.Left, level), sign, new(at.Right, level + 1)]);
        return at.Operation switch
        {
            Operation.Constant => (at.Number < 0 ? Level.Sum : Level.Atom, [Numbers.Text(at.Number)]),
            Operation.Variable or Operation.Parameter => (Level.Atom, [symbolName(ExpressionBuilder.Handle(graph, node))]),
            Operation.Add or Operation.Sum => (Level.Sum, [new(operands[0], Level.Sum), .. operands.Skip(1).SelectMany(Added)]),
            Operation.Subtract => Infix(Level.Sum, " - "),
            Operation.Negate => (Level.Sum, ["-", new(at.Left, Level.Product)]),
            Operation.Multiply => Infix(Level.Product, "*"),
            Operation.Divide => Infix(Level.Product, "/"),
            Operation.Square => (Level.Power, [new(at.Left, Level.Atom), "^2"]),
            Operation.Power => (Level.Power, [new(at.Left, Level.Atom), "^", new(at.Right, Level.Atom)]),
            Operation.Less => Infix(Level.Comparison, " < "),
            Operation.LessOrEqual => Infix(Level.Comparison, " <= "),
            Operation.Equal => Infix(Level.Comparison, " == "),
            Operation.And => Infix(Level.And, " and "),
            Operation.Or => Infix(Level.Or, " or "),
            Operation.Not => (Level.And, ["not ", new(at.Left, Level.Atom)]),
            Operation.If =>
                (Level.Any, ["if ", new(operands[0], Level.Or), " then ", new(operands[1], Level.Sum),
                    " else ", new(operands[2], Level.Sum)]),
            _ when operands.Length == 1 => (Level.Atom, [at.Operation.FunctionName() + "(", new(at.Left, Level.Any), ")"]),
            _ => (Level.Atom, [at.Operation.FunctionName() + "(", new(at.Left, Level.Any), ", ", new(at.Right, Level.Any), ")"]),
        };
    }

    private Piece[] Added(int term) => graph[term] switch
    {
        { Operation: Operation.Constant, Number: < 0 and var number } => [" - " + Numbers.Text(-number)],
        { Operation: Operation.Negate, Left: var operand } when !sharedNames.ContainsKey(term) =>
            [" - ", new(operand, Level.Product)],
        { Operation: Operation.Add or Operation.Subtract or Operation.Sum } => [" + ", new(term, Level.Sum)],
        _ => [" + ", new(term, Level.Product)],
    };

    /// <summary>Literal text, or a node in a place that binds at least as tightly as a level.</summary>
    private readonly record struct Piece(int Node, Level Level, string? Text = null)
    {
        public static implicit operator Piece(string text) => new(0, Level.Any, text);
    }
}
