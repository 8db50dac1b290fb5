using System.Runtime.InteropServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// Splits a tape among the steps whose gradients must be stored: the outputs, what the Hessian needs, and what several
/// regions share. Every other step feeds just one of those, and is swept in reverse with it. So a running sum or maximum
/// costs its length, where storing each step's gradient would cost the square of it.
/// </summary>
internal sealed class Regions
{
    private const int None = -1;

    private readonly bool[] isHead;
    private readonly int[] next;

    public Regions(Tape tape, Schedule schedule)
    {
        var steps = tape.Steps;
        (isHead, next) = (new bool[steps.Length], new int[steps.Length]);
        var (head, last) = (new int[steps.Length], new int[steps.Length]);
        Array.Fill(head, None);
        Array.Fill(next, None);
        isHead.AsSpan(0, tape.VariableCount).Fill(true);
        isHead.AsSpan(tape.FirstOutput).Fill(true);

        List<Edge> edges = [];
        for (var step = steps.Length - 1; step >= tape.VariableCount; step--)
        {
            if (!isHead[step] && head[step] == None) continue;
            if (isHead[step] |= steps[step].Operation == Operation.Log) head[step] = step;
            else next[last[head[step]]] = step;
            last[head[step]] = step;

            var isCurved = schedule.IsCurved(step);
            schedule.Edges(step, edges);
            foreach (var edge in CollectionsMarshal.AsSpan(edges))
            {
                isHead[edge.Step] |= isCurved || (head[edge.Step] != None && head[edge.Step] != head[step]);
                head[edge.Step] = head[step];
            }
        }
    }

    /// <summary>Whether the step's gradient is stored.</summary>
    public bool IsHead(int step) => isHead[step];

    /// <summary>The next step of the same region, users before operands; negative after the last.</summary>
    public int Next(int step) => next[step];
}
