namespace CollusiveModels.Compilation;

/// <summary>
/// A sum of products in the making. It takes a slot and instructions only if it is neither constant nor one plain factor.
/// </summary>
internal struct ProductSum
{
    private Factor left;
    private Factor right;
    private int target;
    private ZeroWins rules;
    private bool hasTerms;

    public readonly bool IsEmpty => !hasTerms;

    public void Add(ChainProgram program, Factor first, Factor second, ZeroWins rule)
    {
        if (!hasTerms)
        {
            (left, right, hasTerms) = (first, second, true);
        }
        else if (target == 0 && left.IsConstant && right.IsConstant && first.IsConstant && second.IsConstant)
        {
            (left, right) = (Factor.Constant(left.Scale * right.Scale + first.Scale * second.Scale), Factor.Constant(1));
        }
        else
        {
            if (target == 0) program.Accumulate(target = program.NewTarget(), left, right, rules);
            program.Accumulate(target, first, second, rule);
        }

        rules |= rule;
    }

    /// <summary>Ends the sum, and empties it for reuse. It is a switch if one of its factors was.</summary>
    public (Factor Value, bool IsSwitch) Take(ChainProgram program)
    {
        var result = (target != 0 ? new Factor(target) : program.Multiply(left, right, rules), rules != ZeroWins.Never);
        this = default;
        return result;
    }
}
