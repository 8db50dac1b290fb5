using System.Runtime.InteropServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// The sparse gradients of the heads of a tape's <see cref="Regions"/>: by the reverse chain rule within a region, and the
/// forward one between regions. Constant entries are worked out here, once.
/// </summary>
internal sealed class Gradients
{
    private readonly List<Entry> entries = [];
    private readonly int[] starts;

    public Gradients(Tape tape, Schedule schedule)
    {
        Program = new ChainProgram(schedule);
        var count = tape.Steps.Length;
        starts = new int[count + 1];
        var builder = new Builder(this, tape, schedule);
        for (var step = 0; step < count; step++)
        {
            if (step < tape.VariableCount) entries.Add(new Entry(step, Factor.OneSlot, 1));
            else builder.Append(step);
            starts[step + 1] = entries.Count;
        }
    }

    /// <summary>Computes the entries that are not constant.</summary>
    public ChainProgram Program { get; }

    /// <summary>All gradients, one after another, each sorted by variable.</summary>
    public ReadOnlySpan<Entry> Entries => CollectionsMarshal.AsSpan(entries);

    /// <summary>Where a step's gradient starts in <see cref="Entries"/>. It ends where the next step's starts.</summary>
    public int Start(int step) => starts[step];

    public ReadOnlySpan<Entry> Of(int step) => Entries[starts[step]..starts[step + 1]];

    /// <summary>Holds the scratch space, which is dropped once the gradients are made.</summary>
    private sealed class Builder(Gradients owner, Tape tape, Schedule schedule)
    {
        private readonly Regions regions = new(tape, schedule);
        private readonly ProductSum[] adjoints = new ProductSum[tape.FirstOutput];
        private readonly ProductSum[] partials = new ProductSum[tape.VariableCount];
        private readonly bool[] isSwitched = new bool[tape.Steps.Length];
        private readonly List<Edge> edges = [];
        private readonly List<int> inputs = [];
        private readonly List<int> variables = [];

        public void Append(int head)
        {
            if (!regions.IsHead(head)) return;
            Sweep(head);

            // ∇head = Σ over the region's inputs of adjoint × ∇input.
            variables.Clear();
            foreach (var input in CollectionsMarshal.AsSpan(inputs))
            {
                var (adjoint, isSwitch) = adjoints[input].Take(owner.Program);
                isSwitched[head] |= isSwitch || isSwitched[input];
                foreach (var entry in owner.Of(input))
                {
                    if (partials[entry.Variable].IsEmpty) variables.Add(entry.Variable);
                    partials[entry.Variable].Add(owner.Program, adjoint, entry.Factor, Rule(isSwitch, isSwitched[input]));
                }
            }

            if (inputs.Count > 1) variables.Sort();
            foreach (var variable in CollectionsMarshal.AsSpan(variables))
            {
                var value = partials[variable].Take(owner.Program).Value;
                owner.entries.Add(new Entry(variable, value.Slot, value.Scale));
            }
        }

        private static ZeroWins Rule(bool left, bool right) => (left ? ZeroWins.Left : 0) | (right ? ZeroWins.Right : 0);

        /// <summary>Finds the heads that a region reads, and its own head's derivative with respect to each.</summary>
        private void Sweep(int head)
        {
            inputs.Clear();
            var steps = tape.Steps;
            for (var step = head; step >= 0; step = regions.Next(step))
            {
                var (adjoint, isSwitch) = step == head ? (Factor.Constant(1), false) : adjoints[step].Take(owner.Program);
                schedule.Edges(step, edges);

                // A branch not taken, or a factor without variables that is 0, cuts off all that lies behind it.
                var operation = steps[step].Operation;
                var cutsOff = operation.IsChoice() || (operation == Operation.Multiply && edges.Count == 1);
                foreach (var (operand, partial) in CollectionsMarshal.AsSpan(edges))
                {
                    if (adjoints[operand].IsEmpty && regions.IsHead(operand)) inputs.Add(operand);
                    adjoints[operand].Add(owner.Program, adjoint, partial, Rule(isSwitch, cutsOff));
                }
            }
        }
    }
}
