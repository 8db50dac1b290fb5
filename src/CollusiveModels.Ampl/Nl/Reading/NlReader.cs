using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels.Ampl;

/// <summary>Reads the segments of a .nl file into a model whose variables and rows keep the file's order.</summary>
internal sealed class NlReader
{
    private readonly NlHeader header;
    private readonly NlScanner input;
    private readonly Model model;
    private readonly int objectiveIndex;
    private readonly NlNames rowNames;
    private readonly Expression?[] symbols;
    private readonly NlExpressionReader expressions;
    private readonly List<string> warnings = [];
    private readonly List<CrossedBounds> crossed = [];

    /// <summary>The rows, then the objectives.</summary>
    private readonly Function[] functions;

    /// <summary>The letters of the segments met, among those that a file has once.</summary>
    private string seen = "";
    private long jacobianEntries;
    private long gradientEntries;

    private NlReader(string path, int objectiveIndex)
    {
        (header, input) = NlHeaderReader.Read(path, InputFile.ReadBytes(path));
        this.objectiveIndex = objectiveIndex;
        model = new Model(Path.GetFileName(NlFile.Stub(path)));
        rowNames = NlNames.Beside(path, ".row", "_scon", header.Rows, header.Rows + header.Objectives, warnings);
        var variableNames = NlNames.Beside(path, ".col", "_svar", header.Variables, header.Variables, warnings);
        symbols = new Expression?[header.Variables + header.DefinedVariables];
        for (var j = 0; j < header.Variables; j++)
        {
            var variable = model.AddVariable(variableNames, j);
            symbols[j] = header.IsInteger(j) ? variable.Integer() : variable;
        }

        expressions = new NlExpressionReader(input, symbols);
        functions = new Function[header.Rows + header.Objectives];
    }

    public static NlFile Read(string path, int objectiveIndex)
    {
        var reader = new NlReader(path, objectiveIndex);
        while (!reader.input.AtEnd()) reader.ReadSegment(reader.input.Letter());
        reader.CheckComplete();
        reader.AddRows();
        reader.SetObjective();
        return new NlFile(reader.model, reader.header, objectiveIndex, reader.warnings);
    }

    private void ReadSegment(char letter)
    {
        if (letter is 'r' or 'b' or 'k')
            seen = seen.Contains(letter) ? throw input.Corrupt($"there is a second '{letter}' segment") : seen + letter;
        switch (letter)
        {
            case 'C': ReadNonlinearPart(input.Index(header.Rows, "row")); break;
            case 'O': ReadObjective(); break;
            case 'J': jacobianEntries += ReadLinearPart(input.Index(header.Rows, "row")); break;
            case 'G': gradientEntries += ReadLinearPart(header.Rows + input.Index(header.Objectives, "objective")); break;
            case 'V': ReadDefinedVariable(); break;
            case 'r': ReadRowBounds(); break;
            case 'b': ReadVariableBounds(); break;
            case 'x': ReadEntries(header.Variables, "variable", (j, value) => model.AllVariables[j].StartAt(value)); break;
            case 'd': ReadEntries(header.Rows, "row", (i, value) => functions[i].DualStart = value); break;
            case 'k': SkipColumnTotals(); break;
            case 'S': NlSuffixReader.Read(input, header, model, objectiveIndex); break;
            case 'F': throw input.Lacks("imported functions");
            case 'L': throw input.Lacks("logical constraints");
            default: throw input.Corrupt($"expected a segment, but found {InputFile.Quote(letter.ToString())}");
        }
    }

    private void ReadObjective()
    {
        var function = header.Rows + input.Index(header.Objectives, "objective");
        functions[function].Sense = input.Integer() == 0 ? Sense.Minimize : Sense.Maximize;
        ReadNonlinearPart(function);
    }

    private void ReadNonlinearPart(int function)
    {
        if (functions[function].Nonlinear is not null) throw input.Corrupt($"{Describe(function)} has a second expression");
        input.EndLine();
        functions[function].Nonlinear = expressions.Read();
    }

    private int ReadLinearPart(int function)
    {
        if (functions[function].Linear is not null) throw input.Corrupt($"{Describe(function)} has a second linear part");
        var count = input.Count();
        functions[function].Linear = ReadTerms(count);
        return count;
    }

    private void ReadDefinedVariable()
    {
        var index = input.Index(symbols.Length, "defined variable");
        if (symbols[index] is not null) throw input.Corrupt($"variable {index} exists already, and cannot be defined");
        var count = input.Count();
        input.Integer();
        var linear = ReadTerms(count);
        symbols[index] = ExpressionBuilder.Binary(Operation.Add, expressions.Read(), linear);
    }

    private Expression ReadTerms(int count)
    {
        input.EndLine();
        var terms = new List<Expression>();
        for (var k = 0; k < count; k++)
        {
            var (symbol, coefficient) = (expressions.Symbol(), input.Real());
            input.EndLine();
            if (coefficient != 0) terms.Add(ExpressionBuilder.Binary(Operation.Multiply, coefficient, symbol));
        }
        return ExpressionBuilder.Sum(terms);
    }

    private void ReadEntries(int size, string what, Action<int, double> set)
    {
        var count = input.Count();
        input.EndLine();
        for (var k = 0; k < count; k++)
        {
            set(input.Index(size, what), input.Real());
            input.EndLine();
        }
    }

    private void SkipColumnTotals()
    {
        var count = input.Count();
        input.EndLine();
        for (var k = 0; k < count; k++)
        {
            input.Integer();
            input.EndLine();
        }
    }

    private void ReadRowBounds()
    {
        input.EndLine();
        for (var i = 0; i < header.Rows; i++)
        {
            ref var row = ref functions[i];
            var code = input.Letter();
            if (code == '5')
            {
                // The first number only repeats which of the variable's bounds are finite.
                input.Integer();
                var number = input.Integer();
                if (number < 1 || number > header.Variables) throw input.Corrupt($"there is no variable {number} to complement");
                row.Complement = model.AllVariables[number - 1];
            }

            (row.Lower, row.Upper) = ReadBounds(code == '5' ? '3' : code);
        }
    }

    private void ReadVariableBounds()
    {
        input.EndLine();
        foreach (var variable in model.AllVariables)
        {
            var (lower, upper) = ReadBounds(input.Letter());
            if (lower > upper) crossed.Add(new CrossedBounds(variable.Name, variable, lower, upper));
            variable.Between(lower, lower > upper ? double.PositiveInfinity : upper);
        }
    }

    private (double Lower, double Upper) ReadBounds(char code)
    {
        if (code is < '0' or > '4') throw input.Corrupt($"expected a bound, but found {InputFile.Quote(code.ToString())}");
        var lower = code is '0' or '2' or '4' ? input.Bound() : double.NegativeInfinity;
        var upper = code is '0' or '1' ? input.Bound() : code == '4' ? lower : double.PositiveInfinity;
        input.EndLine();
        return lower < double.PositiveInfinity && upper > double.NegativeInfinity ? (lower, upper)
            : throw input.Corrupt("a lower bound is +Infinity, or an upper bound -Infinity");
    }

    /// <summary>A file that is cut between two segments shows it only by what the header promised.</summary>
    private void CheckComplete()
    {
        for (var function = 0; function < functions.Length; function++)
        {
            if (functions[function].Nonlinear is null)
                throw input.Corrupt($"the file ends, and {Describe(function)} has no expression");
        }

        if (header.Rows > 0 && !seen.Contains('r')) throw input.Corrupt("the file ends without the rows' bounds");
        if (header.Variables > 0 && !seen.Contains('b')) throw input.Corrupt("the file ends without the variables' bounds");
        if (jacobianEntries != header.JacobianEntries || gradientEntries != header.GradientEntries)
        {
            throw input.Corrupt($"the file ends with {jacobianEntries} Jacobian and {gradientEntries} gradient entries, "
                + $"and its header counts {header.JacobianEntries} and {header.GradientEntries}");
        }
    }

    private void AddRows()
    {
        for (var i = 0; i < header.Rows; i++)
        {
            var row = functions[i];
            var upper = row.Lower > row.Upper ? double.PositiveInfinity : row.Upper;
            var added = model.AddRow(rowNames, i, row.Body.NodeIn(model.Graph), row.Lower, upper, row.Complement);
            added.DualStart = row.DualStart;
            if (row.Lower > row.Upper) crossed.Add(new CrossedBounds(added.Name, added.Body, row.Lower, row.Upper));
        }

        // A model cannot hold bounds that cross. With the upper one as a further row, it is as infeasible as the file.
        foreach (var (name, body, lower, upper) in crossed)
        {
            warnings.Add($"{name} has the lower bound {Numbers.Text(lower)} and the upper bound {Numbers.Text(upper)}, "
                + "which no value meets.");
            model.AddRow(new Naming(name + ".upper"), 0, body.NodeIn(model.Graph), double.NegativeInfinity, upper);
        }
    }

    private void SetObjective()
    {
        if (objectiveIndex >= Math.Max(1, header.Objectives))
        {
            throw new ModelException(
                $"Model \"{model.Name}\" has no objective {objectiveIndex + 1}: it has {header.Objectives}.");
        }

        if (header.Objectives == 0 || objectiveIndex < 0) return;
        var objective = functions[header.Rows + objectiveIndex];
        model.SetObjective(objective.Sense, objective.Body);
        if (rowNames.Given(header.Rows + objectiveIndex) is { } name) model.ObjectiveName = name;
        if (header.Objectives > 1)
            warnings.Add($"The file has {header.Objectives} objectives, and only number {objectiveIndex + 1} is used.");
    }

    private string Describe(int function) => function < header.Rows ? $"row {function}" : $"objective {function - header.Rows}";

    private sealed record CrossedBounds(string Name, Expression Body, double Lower, double Upper);

    /// <summary>A row or an objective, whose parts come in separate segments.</summary>
    private struct Function
    {
        public Expression? Nonlinear;
        public Expression? Linear;
        public double Lower;
        public double Upper;
        public Variable? Complement;
        public double? DualStart;
        public Sense Sense;

        public readonly Expression Body => ExpressionBuilder.Binary(Operation.Add, Nonlinear!, Linear ?? Number.Zero);
    }
}
