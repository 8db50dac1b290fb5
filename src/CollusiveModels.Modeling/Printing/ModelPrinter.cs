using System.Text;

namespace CollusiveModels.Printing;

/// <summary>A model as text for people.</summary>
internal static class ModelPrinter
{
    public static string Print(Model model)
    {
        var roots = model.Roots();
        var writer = new AlgebraWriter(model.Graph, roots, symbol => symbol.ToString(), count => $"${count}");
        var text = new StringBuilder("model ").Append(model.Name).Append('\n');

        void Section(string title, IEnumerable<string> lines)
        {
            var body = string.Concat(lines.Select(line => $"  {line}\n"));
            if (body != "") text.Append(title).Append('\n').Append(body);
        }

        Section("parameters", model.AllParameters.Select(parameter => $"{parameter} = {Numbers.Text(parameter.Value)}"));
        Section("variables", model.AllVariables.Select(variable => Bounds(variable) + (variable.IsInteger ? ", integer" : "")));
        Section(model.Sense == Sense.Minimize ? "minimize" : "maximize",
            model.Objective is null ? [] : [writer.Write(roots[^1])]);
        Section("subject to", model.AllConstraints.Select(row => Row(row, writer.Write(row.Node))));
        Section("where", writer.Definitions.Select(part => $"{part.Name} = {part.Text}"));
        return text.ToString();
    }

    public static string Row(Constraint row, string body)
    {
        if (row.Complement is not { } variable) return $"{row.Name}: {Range(row.Lower, body, row.Upper)}";
        var sign = (double.IsFinite(variable.Lower), double.IsFinite(variable.Upper)) switch
        {
            (true, false) => " >= 0",
            (false, true) => " <= 0",
            (false, false) => " == 0",
            _ => "",
        };
        return $"{row.Name}: {Bounds(variable)}  complements  {body}{sign}";
    }

    public static string Range(double lower, string body, double upper) =>
        lower == upper ? $"{body} == {Numbers.Text(upper)}" : Range((Expression)lower, body, upper);

    private static string Bounds(Variable variable) =>
        variable.IsFixed ? $"{variable} fixed at {Numbers.Text(variable.Lower)}" : Range(
            variable.LowerBound, variable.Name, variable.UpperBound);

    private static string Range(Expression lower, string body, Expression upper) =>
        (double.IsFinite(lower.CurrentValue), double.IsFinite(upper.CurrentValue)) switch
        {
            (true, true) => $"{lower} <= {body} <= {upper}",
            (true, false) => $"{body} >= {lower}",
            (false, true) => $"{body} <= {upper}",
            _ => $"{body} free",
        };
}
