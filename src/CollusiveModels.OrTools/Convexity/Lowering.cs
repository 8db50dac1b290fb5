using CollusiveModels.Graphs;
using CollusiveModels.OrTools.Linear;

namespace CollusiveModels.OrTools.Convexity;

/// <summary>
/// Rewrites a model as linear rows and <see cref="Atom"/>s, by giving each nonlinear term a column that estimates it from
/// the safe side. The rules that do so are those of convex composition, so success is a proof that the model is convex.
/// A side is +1 where an estimate from above is needed, −1 where one from below is, and 0 where only the exact value will do.
/// </summary>
internal sealed partial class Lowering
{
    private readonly Graph graph;
    private readonly Ranges ranges;
    private readonly TermSplitter splitter;
    private readonly Dictionary<(int Node, int Side), int> columnOf = [];
    private readonly Queue<(int Node, int Side, int Column)> undefined = [];

    public Lowering(Model model)
    {
        var roots = model.Roots();
        var uses = model.Graph.CountUses(roots);
        (graph, ranges) = (model.Graph, new Ranges(model, uses));
        splitter = new TermSplitter(graph, uses, ranges);
        Program.Columns.AddRange(model.AllVariables.Select(variable =>
            new Column(variable.Lower, variable.Upper, variable.IsInteger)));
        Program.Rows.AddRange(new Row[model.AllConstraints.Count]);
        foreach (var row in model.AllConstraints)
        {
            Program.Rows[row.Index] = Lower(row);
            if (!Finish(row)) return;
        }
        Program.Cost = new LinearForm().Add(Estimate(roots[^1], (int)model.Sign), model.Sign);
        Finish(null);
    }

    public LinearProgram Program { get; } = new();

    public List<Atom> Atoms { get; } = [];

    /// <summary>Why the model cannot be lowered; null if it was.</summary>
    public SolverOutcome? Refusal { get; private set; }

    private Row Lower(Constraint row)
    {
        // In 0 ≤ x² ≤ 1 the side that is not convex always holds.
        var (lower, upper) = (row.Lower, row.Upper);
        if (row.Degree > Degree.Linear && ranges[row.Node].Lower >= lower) lower = double.NegativeInfinity;
        if (row.Degree > Degree.Linear && ranges[row.Node].Upper <= upper) upper = double.PositiveInfinity;
        var (hasLower, hasUpper) = (double.IsFinite(lower), double.IsFinite(upper));
        var side = hasLower == hasUpper ? 0 : hasUpper ? 1 : -1;
        return new Row(hasLower || hasUpper ? Estimate(row.Node, side) : new(), lower, upper);
    }

    /// <summary>Defines the columns that a row, or the objective, has asked for, and says whether all went well.</summary>
    private bool Finish(Constraint? row)
    {
        while (Refusal is null && undefined.TryDequeue(out var next))
            if (!TryDefine(next.Node, next.Side, next.Column)) Refuse(next.Node, next.Side);
        if (Refusal is null) return true;
        var place = row?.Name ?? "the objective";
        Refusal = Refusal with { Message = $"In {place}, {Refusal.Message}", SuspectConstraints = row is null ? [] : [row] };
        return false;
    }

    private void Refuse(int node, int side)
    {
        var need = side == 0 ? "linear, as an equation or a range needs" : side > 0 ? "convex" : "concave";
        Refusal ??= new SolverOutcome(StopReason.Unsupported,
            $"{ExpressionBuilder.Handle(graph, node).Brief()} could not be proved {need}. " +
            "OR-Tools takes only linear and convex models. If its shape depends on a variable's sign, " +
            "give that variable a bound; otherwise use the built-in solver.");
    }

    /// <summary>A linear form that is on the given side of the node, and can equal it.</summary>
    private LinearForm Estimate(int node, int side)
    {
        var split = splitter.Open(node);
        var form = new LinearForm { Constant = split.Constant };
        foreach (var term in split.Linear) form.Add(ColumnFor(term.Node, 0), term.Coefficient);
        var isFinite = split.Nonlinear.TrueForAll(term => double.IsFinite(term.Coefficient));
        if (isFinite && !TryAddNonlinear(form, split.Nonlinear, side)) Refuse(node, side);
        if (!isFinite || !form.IsFinite())
        {
            Refusal ??= new SolverOutcome(StopReason.EvaluationError,
                $"a coefficient of {ExpressionBuilder.Handle(graph, node).Brief()} is not finite. " +
                "Check its parameters, and that the bounds keep its variables where it is defined.");
        }
        return form;
    }

    /// <summary>Terms are estimated one by one, except for products, which are convex only together.</summary>
    private bool TryAddNonlinear(LinearForm form, List<Term> terms, int side)
    {
        if (terms.Count == 0) return true;
        if (side == 0) return false;
        var quadratic = terms.FindAll(term => Factors(term.Node) is not null);
        var mixed = quadratic.FindAll(term => side * term.Coefficient < 0 || Factors(term.Node) is var (a, b) && a != b);
        var together = mixed.Count == 0 || TryAddSquares(form, mixed, side) ? mixed
            : mixed.Count < quadratic.Count && TryAddSquares(form, quadratic, side) ? quadratic : null;
        if (together is null) return false;
        foreach (var term in terms.Except(together))
            form.Add(ColumnFor(term.Node, side * Math.Sign(term.Coefficient)), term.Coefficient);
        return true;
    }

    private bool TryAddSquares(LinearForm form, List<Term> products, int side)
    {
        var quadratic = Quadratic(products, side);
        if (quadratic.ToSquares() is not { } squares) return false;
        form.Add(quadratic.LinearPart, side);
        foreach (var (weight, root) in squares) form.Add(AddAtom(Curve.Square(Interval.All), root), side * weight);
        return true;
    }

    private QuadraticForm Quadratic(List<Term> products, int side)
    {
        var quadratic = new QuadraticForm();
        foreach (var term in products)
        {
            var (a, b) = Factors(term.Node)!.Value;
            quadratic.AddProduct(side * term.Coefficient, InVariables(a), InVariables(b));
        }
        return quadratic;
    }

    /// <summary>The two linear nodes that a node multiplies, if it does.</summary>
    private (int, int)? Factors(int node)
    {
        var at = graph[node];
        var isSquare = at.Operation == Operation.Square ||
            (at.Operation == Operation.Power && ranges[at.Right] == new Interval(2, 2));
        if (!isSquare && at.Operation != Operation.Multiply) return null;
        var (a, b) = (at.Left, isSquare ? at.Left : at.Right);
        return graph[a].Degree == Degree.Linear && graph[b].Degree == Degree.Linear ? (a, b) : null;
    }

    private LinearForm InVariables(int linearNode)
    {
        var split = splitter.Open(linearNode, toVariables: true);
        var form = new LinearForm { Constant = split.Constant };
        foreach (var (node, coefficient) in split.Linear)
        {
            if (ranges[node].IsPoint) form.Constant += coefficient * ranges[node].Lower;
            else form.Add(graph[node].Left, coefficient);
        }
        return form;
    }

    /// <summary>The node's column, which is defined later, so that deep expressions need no recursion.</summary>
    private int ColumnFor(int node, int side)
    {
        if (graph[node].Operation == Operation.Variable) return graph[node].Left;
        if (columnOf.TryGetValue((node, side), out var column)) return column;
        columnOf[(node, side)] = column = Program.AddColumn(Column.Free);
        undefined.Enqueue((node, side, column));
        return column;
    }

    /// <summary>A column that equals the form and lies within the limits.</summary>
    private int ColumnFor(LinearForm form, Interval limits)
    {
        if (form is { Constant: 0, Terms.Count: 1 } && form.Terms.First() is (var only, 1) &&
            Program.Columns[only].Lower >= limits.Lower && Program.Columns[only].Upper <= limits.Upper)
        {
            return only;
        }
        var column = Program.AddColumn(new Column(limits.Lower, limits.Upper));
        Program.Rows.Add(Row.Zero(LinearForm.Of(column, -1).Add(form, 1)));
        return column;
    }

    private int AddAtom(Curve curve, LinearForm argument, int? scale = null, int? value = null)
    {
        var column = value ?? Program.AddColumn(Column.Free);
        var edge = curve.Bend > 0 ? curve.Image.Lower : curve.Image.Upper;
        if (double.IsFinite(edge))
            Program.Columns[column] = curve.Bend > 0 ? Column.Free with { Lower = edge } : Column.Free with { Upper = edge };
        Atoms.Add(new Atom(curve, column, ColumnFor(argument, curve.Domain), scale));
        return column;
    }
}
