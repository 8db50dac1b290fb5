using System.Runtime.InteropServices;

namespace CollusiveModels.Ampl;

/// <summary>Reads the prefix expressions of a .nl file, to any depth.</summary>
/// <param name="input">The file.</param>
/// <param name="symbols">What each <c>v</c> stands for: the variables, then the defined variables read so far.</param>
internal sealed class NlExpressionReader(NlScanner input, Expression?[] symbols)
{
    private readonly List<Expression> operands = [];
    private OpenOperator? innermost;

    public Expression Read()
    {
        while (true)
        {
            var letter = input.Letter();
            if (letter == 'o')
            {
                Open();
                continue;
            }

            var value = Leaf(letter);
            for (; innermost is { } open && open.End == operands.Count + 1; innermost = open.Outer)
            {
                operands.Add(value);
                value = open.Pieces is { } pieces ? NlOperators.PiecewiseLinear(pieces, value)
                    : NlOperators.Apply(open.Opcode, CollectionsMarshal.AsSpan(operands)[open.Start..]);
                operands.RemoveRange(open.Start, open.End - open.Start);
            }

            if (innermost is null) return value;
            operands.Add(value);
        }
    }

    /// <summary>Reads the index of a variable or of a defined variable.</summary>
    public Expression Symbol()
    {
        var index = input.Index(symbols.Length, "variable");
        return symbols[index] ?? throw input.Corrupt($"the defined variable {index} is used before its V segment");
    }

    private Expression Leaf(char letter)
    {
        var leaf = letter == 'v' ? Symbol() : Constant(letter);
        input.EndLine();
        return leaf;
    }

    private double Constant(char letter) => letter switch
    {
        'n' => input.Bound(),
        's' or 'l' => input.WholeConstant(letter),
        'f' => throw input.Lacks("imported functions"),
        'h' => throw input.Lacks("string expressions"),
        _ => throw input.Corrupt($"expected a number, a variable or an operator, but found {InputFile.Quote(letter.ToString())}"),
    };

    private void Open()
    {
        var opcode = (NlOpcode)input.Opcode();
        var arity = opcode == NlOpcode.PiecewiseLinear ? 1 : NlOperators.Arity(opcode);
        if (arity == 0)
        {
            throw NlOperators.Untranslated(opcode) is { } feature ? input.Lacks(feature)
                : input.Corrupt($"there is no operator {(int)opcode}");
        }

        input.EndLine();
        var pieces = opcode == NlOpcode.PiecewiseLinear ? ReadPieces() : null;
        if (arity == NlOperators.Counted) arity = ReadCount();
        innermost = new OpenOperator(opcode, operands.Count, operands.Count + arity, pieces, innermost);
    }

    private int ReadCount()
    {
        var count = input.Count();
        if (count == 0) throw input.Corrupt("an operator has no operands");
        input.EndLine();
        return count;
    }

    private double[] ReadPieces()
    {
        var pieces = new List<double>();
        for (var left = 2L * ReadCount() - 1; left > 0; left--)
        {
            pieces.Add(Constant(input.Letter()));
            input.EndLine();
        }
        return [.. pieces];
    }

    /// <summary>An operator that waits for the operands from Start to End of the list.</summary>
    private sealed record OpenOperator(NlOpcode Opcode, int Start, int End, double[]? Pieces, OpenOperator? Outer);
}
