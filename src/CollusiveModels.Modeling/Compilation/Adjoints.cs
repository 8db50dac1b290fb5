using System.Runtime.InteropServices;

namespace CollusiveModels.Compilation;

/// <summary>
/// The Lagrangian's derivative with respect to each step that has curvature at or under it, by the reverse chain rule.
/// </summary>
internal static class Adjoints
{
    /// <summary>
    /// Zero for the other steps. The outputs' weights are in the slots from <paramref name="firstWeightSlot"/>.
    /// </summary>
    public static Factor[] Of(Tape tape, Schedule schedule, int firstWeightSlot, ChainProgram program)
    {
        var count = tape.Steps.Length;
        var (isCurved, users) = (new bool[count], new int[count]);
        List<Edge> edges = [];
        for (var step = tape.VariableCount; step < count; step++)
        {
            isCurved[step] = schedule.IsCurved(step);
            schedule.Edges(step, edges);
            foreach (var edge in CollectionsMarshal.AsSpan(edges))
            {
                isCurved[step] |= isCurved[edge.Step];
                users[edge.Step]++;
            }
        }

        var adjoints = new Factor[count];
        for (var output = 0; output < tape.OutputCount; output++)
            adjoints[tape.FirstOutput + output] = new Factor(firstWeightSlot + output);
        for (var step = count - 1; step >= tape.VariableCount; step--)
        {
            if (!isCurved[step] || adjoints[step].IsZero) continue;
            schedule.Edges(step, edges);
            foreach (var (operand, partial) in CollectionsMarshal.AsSpan(edges))
            {
                if (!isCurved[operand]) continue;
                if (users[operand] == 1)
                {
                    adjoints[operand] = program.Multiply(adjoints[step], partial, ZeroWins.Either);
                    continue;
                }

                if (adjoints[operand].IsZero) adjoints[operand] = new Factor(program.NewTarget());
                program.Accumulate(adjoints[operand].Slot, adjoints[step], partial, ZeroWins.Either);
            }
        }

        return adjoints;
    }
}
