using System.Runtime.InteropServices;
using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>The sparse gradient of every step, by the forward chain rule. Constant entries are worked out here, once.</summary>
internal sealed class Gradients
{
    private readonly List<Entry> entries = [];
    private readonly int[] starts;
    private readonly Tally[] tallies;
    private readonly List<int> touched = [];

    public Gradients(Tape tape, Schedule schedule)
    {
        Program = new ChainProgram(schedule);
        var steps = tape.Steps;
        starts = new int[steps.Length + 1];
        tallies = new Tally[tape.VariableCount];
        List<Edge> edges = [];
        for (var step = 0; step < steps.Length; step++)
        {
            if (step < tape.VariableCount) entries.Add(new Entry(step, Factor.OneSlot, 1));
            schedule.Edges(step, edges);
            if (edges.Count > 0) Combine(CollectionsMarshal.AsSpan(edges), steps[step].Operation.IsChoice());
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

    /// <summary>Appends Σ partial × ∇operand.</summary>
    private void Combine(ReadOnlySpan<Edge> edges, bool zeroWins)
    {
        touched.Clear();
        foreach (var edge in edges)
        {
            foreach (var entry in Of(edge.Step))
            {
                ref var tally = ref tallies[entry.Variable];
                if (tally.Count++ == 0) touched.Add(entry.Variable);
                tally.Varies |= !edge.Partial.IsConstant || entry.Slot != Factor.OneSlot;
            }
        }

        foreach (var edge in edges)
        {
            foreach (var entry in Of(edge.Step))
            {
                ref var tally = ref tallies[entry.Variable];
                if (!tally.Varies)
                {
                    tally.Value = Factor.Constant(tally.Value.Scale + edge.Partial.Scale * entry.Scale);
                }
                else if (tally.Count == 1)
                {
                    tally.Value = Program.Multiply(edge.Partial, entry.Factor, zeroWins);
                }
                else
                {
                    if (tally.Value.IsConstant) tally.Value = new Factor(Program.NewTarget());
                    Program.Accumulate(tally.Value.Slot, edge.Partial, entry.Factor, zeroWins);
                }
            }
        }

        if (edges.Length > 1) touched.Sort();
        foreach (var variable in CollectionsMarshal.AsSpan(touched))
        {
            entries.Add(new Entry(variable, tallies[variable].Value.Slot, tallies[variable].Value.Scale));
            tallies[variable] = default;
        }
    }

    /// <summary>What the operands contribute to one variable's entry.</summary>
    private struct Tally
    {
        public Factor Value;
        public int Count;
        public bool Varies;
    }
}
