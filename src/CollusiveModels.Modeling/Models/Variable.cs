using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>An unknown of a model: free and continuous until told otherwise. Changing it needs no recompilation.</summary>
public sealed class Variable : Expression
{
    private readonly Naming naming;
    private readonly int position;
    private double start = double.NaN;
    private double fixedValue = double.NaN;

    internal Variable(Graph graph, int index, Naming naming, int position) : base(graph, graph.AddVariable(index)) =>
        (Index, this.naming, this.position) = (index, naming, position);

    /// <summary>The name, with its keys in brackets for a member of a family.</summary>
    public string Name => naming.NameAt(position);

    /// <summary>The position in <see cref="Model.AllVariables"/>.</summary>
    public int Index { get; }

    /// <summary>The lower bound in force, which is the fixed value of a fixed variable; −∞ by default.</summary>
    public double Lower => IsFixed ? fixedValue : LowerBound.CurrentValue;

    /// <summary>The upper bound in force, which is the fixed value of a fixed variable; +∞ by default.</summary>
    public double Upper => IsFixed ? fixedValue : UpperBound.CurrentValue;

    /// <summary>Where solvers start, before they move it inside the bounds; 0 by default.</summary>
    public double Start => HasStart ? start : 0;

    /// <summary>Whether the variable must take a whole value.</summary>
    public bool IsInteger { get; private set; }

    /// <summary>Whether <see cref="Fix"/> is in force.</summary>
    public bool IsFixed => !double.IsNaN(fixedValue);

    internal bool HasStart => !double.IsNaN(start);

    /// <summary>The pair, if any, whose relation was read in the light of this variable's bounds.</summary>
    internal Pair? PairedBy { get; set; }

    internal Expression LowerBound { get; private set; } = Number.MinusInfinity;

    internal Expression UpperBound { get; private set; } = Number.Infinity;

    /// <summary>Sets the lower bound: a number, or an expression of parameters.</summary>
    public Variable AtLeast(Expression lower) => Between(lower, UpperBound);

    /// <summary>Sets the upper bound: a number, or an expression of parameters.</summary>
    public Variable AtMost(Expression upper) => Between(LowerBound, upper);

    /// <summary>Sets both bounds: numbers, or expressions of parameters.</summary>
    public Variable Between(Expression lower, Expression upper)
    {
        var (least, most) = (BoundValue(lower), BoundValue(upper));
        CheckRange(least, most);
        if (PairedBy is { } pair && !pair.Allows(least, most))
        {
            throw new ModelException(
                $"These bounds on {Name} would change the meaning of the pair that it is in. " +
                "Set the bounds before the pair, or pair the variable with a function and no comparison.");
        }

        (LowerBound, UpperBound) = (lower, upper);
        return this;
    }

    /// <summary>Sets the start value.</summary>
    public Variable StartAt(double value)
    {
        start = double.IsFinite(value)
            ? value
            : throw new ModelException($"The start of {Name} is {Numbers.Text(value)}. Give a finite number.");
        return this;
    }

    /// <summary>Holds the variable at a value within its bounds, until <see cref="Unfix"/>.</summary>
    public Variable Fix(double value)
    {
        if (!(double.IsFinite(value) && LowerBound.CurrentValue <= value && value <= UpperBound.CurrentValue))
        {
            throw new ModelException(
                $"{Name} cannot be fixed at {Numbers.Text(value)}. Give a finite value from {LowerBound} to {UpperBound}, " +
                "or widen its bounds.");
        }

        fixedValue = value;
        return this;
    }

    /// <summary>Frees a fixed variable to move within its bounds again.</summary>
    public Variable Unfix()
    {
        fixedValue = double.NaN;
        return this;
    }

    /// <summary>Allows whole values only.</summary>
    public Variable Integer()
    {
        IsInteger = true;
        return this;
    }

    /// <summary>Allows 0 and 1 only.</summary>
    public Variable Binary() => Between(Number.Zero, Number.One).Integer();

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>A parameter may have moved a bound since it was set.</summary>
    internal void CheckBounds() => CheckRange(LowerBound.CurrentValue, UpperBound.CurrentValue);

    private void CheckRange(double lower, double upper)
    {
        if (fixedValue < lower || fixedValue > upper)
            throw new ModelException($"{Name} is fixed at {Numbers.Text(fixedValue)}, outside these bounds. Unfix it first.");
        if (lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity) return;
        throw new ModelException(
            $"{Name} has the lower bound {Numbers.Text(lower)} and the upper bound {Numbers.Text(upper)}, " +
            "which no value meets. " +
            "Check the data behind them; to move both bounds at once, use Between.");
    }

    private double BoundValue(Expression bound)
    {
        if (bound is Number number) return number.Value;
        Graph!.Model.CheckOwns(bound);
        return bound.Degree == Degree.Constant ? bound.CurrentValue
            : throw new ModelException($"The bound {bound.Brief()} of {Name} contains variables. Write it as a constraint.");
    }
}
