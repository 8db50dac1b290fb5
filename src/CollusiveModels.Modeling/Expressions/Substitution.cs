using CollusiveModels.Graphs;

namespace CollusiveModels;

/// <summary>
/// Replaces variables and parameters by expressions, all at once. What several expressions share stays shared.
/// To move an expression to another model, replace every variable and parameter in it.
/// </summary>
public sealed class Substitution
{
    private readonly Dictionary<int, Expression> replacements = [];
    private readonly Dictionary<int, Expression> images = [];
    private Graph? source;

    /// <summary>Adds or changes one replacement.</summary>
    /// <param name="symbol">A variable or a parameter.</param>
    /// <param name="replacement">What stands in its place.</param>
    public Substitution Replace(Expression symbol, Expression replacement)
    {
        ArgumentNullException.ThrowIfNull(symbol);
        ArgumentNullException.ThrowIfNull(replacement);
        if (symbol is not (Variable or Parameter))
            throw new ModelException($"{symbol.Brief()} cannot be replaced. Give a variable or a parameter.");
        if (replacement is Number number && !double.IsFinite(number.Value))
            throw new ModelException($"The replacement for {symbol} is {replacement}. Check the data behind it.");
        (source ??= symbol.Graph!).Model.CheckOwns(symbol);
        replacements[symbol.Node] = replacement;
        images.Clear();
        return this;
    }

    /// <summary>The expression with the replacements made.</summary>
    public Expression Apply(Expression expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (expression.Graph is null || source is null) return expression;
        source.Model.CheckOwns(expression);
        foreach (var node in source.Reach(expression.Node, images.ContainsKey)) images[node] = Image(source, node);
        return images[expression.Node];
    }

    /// <summary>The relation with the replacements made.</summary>
    public Relation Apply(Relation relation)
    {
        ArgumentNullException.ThrowIfNull(relation);
        return Relation.Between(relation.Lower, Apply(relation.Body), relation.Upper);
    }

    private Expression Image(Graph graph, int node)
    {
        var operation = graph[node].Operation;
        if (operation.IsLeaf()) return replacements.GetValueOrDefault(node) ?? ExpressionBuilder.Handle(graph, node);

        var originals = graph.Operands(node);
        var operands = new Expression[originals.Length];
        var changed = false;
        for (var k = 0; k < operands.Length; k++)
        {
            var image = operands[k] = images[originals[k]];
            changed |= graph[originals[k]].Operation != Operation.Constant
                && (image.Graph != graph || image.Node != originals[k]);
        }

        return operation switch
        {
            _ when !changed && operands.Any(operand => operand.Graph is not null) => new Expression(graph, node),
            Operation.Sum => ExpressionBuilder.Sum(operands),
            Operation.If => ExpressionBuilder.If(operands[0], operands[1], operands[2]),
            _ when operation.IsUnary() => ExpressionBuilder.Unary(operation, operands[0]),
            _ => ExpressionBuilder.Binary(operation, operands[0], operands[1]),
        };
    }
}
