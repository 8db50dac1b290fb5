using System.Runtime.InteropServices;

namespace CollusiveModels.Compilation;

/// <summary>Which factors of a product are switches: where one is 0 the product is 0, even if the other is undefined.</summary>
[Flags]
internal enum ZeroWins : byte
{
    Never = 0,
    Left = 1,
    Right = 2,
    Either = Left | Right,
}

/// <summary>
/// The chain rule as straight-line code: a list of instructions target += scale × left × right on the workspace.
/// </summary>
/// <param name="schedule">Gives out the targets. Nothing else may take slots while the program is being written.</param>
internal sealed class ChainProgram(Schedule schedule)
{
    private readonly List<Instruction> instructions = [];
    private readonly int firstTarget = schedule.SlotCount;
    private int targetCount;

    /// <summary>A slot that starts at 0 in every run.</summary>
    public int NewTarget()
    {
        targetCount++;
        return schedule.Allocate(1);
    }

    public void Accumulate(int target, Factor left, Factor right, ZeroWins zeroWins) =>
        instructions.Add(new Instruction(left.Scale * right.Scale, target, left.Slot, right.Slot, zeroWins));

    /// <summary>The product, which costs an instruction only if neither factor is constant.</summary>
    public Factor Multiply(Factor left, Factor right, ZeroWins zeroWins)
    {
        if (left.IsConstant || right.IsConstant)
            return new Factor(left.IsConstant ? right.Slot : left.Slot, left.Scale * right.Scale);
        var target = NewTarget();
        Accumulate(target, left, right, zeroWins);
        return new Factor(target);
    }

    public unsafe void Run(double* work)
    {
        new Span<double>(work + firstTarget, targetCount).Clear();
        foreach (ref readonly var next in CollectionsMarshal.AsSpan(instructions))
        {
            double left = work[next.Left], right = work[next.Right];
            var isCutOff = next.ZeroWins != ZeroWins.Never
                && ((left == 0 && next.ZeroWins != ZeroWins.Right) || (right == 0 && next.ZeroWins != ZeroWins.Left));
            if (!isCutOff) work[next.Target] += next.Scale * left * right;
        }
    }

    private readonly record struct Instruction(double Scale, int Target, int Left, int Right, ZeroWins ZeroWins);
}
