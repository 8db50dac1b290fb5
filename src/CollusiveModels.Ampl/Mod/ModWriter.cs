using System.Text;
using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels.Ampl;

/// <summary>Declares a model in AMPL's language. A linear model keeps to the part of it that GLPK's glpsol reads too.</summary>
internal sealed class ModWriter
{
    private const int LineWidth = 110;

    private readonly Model model;
    private readonly ModNames names;
    private readonly AlgebraWriter algebra;
    private readonly bool isLinear;
    private readonly string objectiveName;
    private readonly StringBuilder text = new();

    private ModWriter(Model model)
    {
        (this.model, names, isLinear) = (model, new ModNames(model), model.Kind == ModelKind.LinearProgram);
        objectiveName = names.Take(model.ObjectiveName == "objective" ? "goal" : model.ObjectiveName);
        var bounds = model.AllVariables.SelectMany(variable => new[] { variable.LowerBound, variable.UpperBound });
        var roots = model.Roots().Concat(bounds.Where(bound => bound is not Number).Select(bound => bound.Node));
        algebra = new AlgebraWriter(model.Graph, roots, names.Of, count => names.Take($"part{count}"));
    }

    public static ModText Write(Model model)
    {
        var writer = new ModWriter(model);
        writer.Declare();
        return new ModText(writer.text.ToString(), ModCommands.Write(model, writer.names, writer.objectiveName));
    }

    private void Declare()
    {
        text.Append("# Model ").Append(Comment(model.Name)).Append(", written by CollusiveModels.\n");
        var parts = algebra.Definitions.ToLookup(part => model.Graph[part.Node].Degree == Degree.Constant);

        StartSection();
        foreach (var parameter in model.AllParameters)
            Statement($"param {names.Of(parameter)} := {Numbers.Text(parameter.Value)};", parameter.Name, names.Of(parameter));
        foreach (var part in parts[true]) Statement($"param {part.Name} := {part.Text};");

        StartSection();
        foreach (var variable in model.AllVariables) Statement(Declaration(variable), variable.Name, names.Of(variable));

        StartSection();
        foreach (var part in parts[false])
        {
            // GLPK has no defined variables.
            Statement(isLinear ? $"var {part.Name};" : $"var {part.Name} = {part.Text};");
            if (isLinear) Statement($"subject to {names.Take(part.Name + "_is")}: {part.Name} = {part.Text};");
        }

        StartSection();
        if (model.Objective is { } objective)
            Statement($"{(model.Sense == Sense.Minimize ? "minimize" : "maximize")} {objectiveName}: {Text(objective)};");

        StartSection();
        foreach (var row in model.AllConstraints)
            Statement($"subject to {names.Rows[row.Index]}: {Relation(row)};", row.Name, names.Rows[row.Index]);
    }

    private string Declaration(Variable variable)
    {
        variable.CheckBounds();
        var (lower, upper) = Bounds(variable);
        string?[] attributes =
        [
            variable.IsInteger ? "integer" : null,
            lower is null ? null : ">= " + lower,
            upper is null ? null : "<= " + upper,
            variable.HasStart && !isLinear ? ":= " + Numbers.Text(variable.Start) : null,
        ];
        return $"var {names.Of(variable)} {string.Join(", ", attributes.OfType<string>())}".TrimEnd() + ";";
    }

    private (string? Lower, string? Upper) Bounds(Variable variable) => variable.IsFixed
        ? (Numbers.Text(variable.Lower), Numbers.Text(variable.Upper))
        : (double.IsFinite(variable.Lower) ? Text(variable.LowerBound) : null,
        double.IsFinite(variable.Upper) ? Text(variable.UpperBound) : null);

    private string Relation(Constraint row)
    {
        var body = Text(row.Body);
        if (row.Complement is { } variable)
        {
            return Bounds(variable) switch
            {
                (null, null) => $"{body} = 0",
                (var lower, null) => $"{names.Of(variable)} >= {lower} complements {body} >= 0",
                (null, var upper) => $"{names.Of(variable)} <= {upper} complements {body} <= 0",
                var (lower, upper) => $"{lower} <= {names.Of(variable)} <= {upper} complements {body}",
            };
        }

        var (least, most) = (Numbers.Text(row.Lower), Numbers.Text(row.Upper));
        return row.Lower == row.Upper ? $"{body} = {most}"
            : double.IsFinite(row.Lower) == double.IsFinite(row.Upper) ? $"{least} <= {body} <= {most}"
            : double.IsFinite(row.Lower) ? $"{body} >= {least}" : $"{body} <= {most}";
    }

    private string Text(Expression expression)
    {
        if (expression is Number number) return Numbers.Text(number.Value);
        var written = algebra.Write(expression.Node);
        return written.StartsWith("if ", StringComparison.Ordinal) ? $"({written})" : written;
    }

    private void StartSection()
    {
        if (text[^2] != '\n') text.Append('\n');
    }

    /// <summary>
    /// Appends a statement, broken before a + or a − where it is long, and the name if the identifier differs from it.
    /// </summary>
    private void Statement(string statement, string name = "", string identifier = "")
    {
        var column = 0;
        for (var k = 0; k < statement.Length; k++, column++)
        {
            if (column >= LineWidth && statement.AsSpan(k) is [' ', '+' or '-', ' ', ..])
            {
                text.Append("\n   ");
                column = 3;
            }

            text.Append(statement[k]);
        }

        if (name != identifier) text.Append("  # ").Append(Comment(name));
        text.Append('\n');
    }

    /// <summary>A line break would end the comment and let the rest of a name run as code.</summary>
    private static string Comment(string name) =>
        string.Concat(name.Select(letter =>
            char.IsControl(letter) || letter is '\u2028' or '\u2029' or '\\' or >= '\uFFFE' ? ' ' : letter)).TrimEnd();
}
