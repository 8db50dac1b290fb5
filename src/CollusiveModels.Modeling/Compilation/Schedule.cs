using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// Sorts a tape's steps into batches by depth and operation, so that rows of one shape run together, and gives every
/// number a slot in one workspace: 1, the variables, the parameters, the constants, then the batches.
/// </summary>
internal sealed class Schedule
{
    public const int FirstVariableSlot = Factor.OneSlot + 1;

    private readonly Tape tape;
    private readonly int[] slotOfStep;
    private readonly int[] strideOfStep;
    private readonly List<Batch> batches = [];

    public Schedule(Tape tape)
    {
        this.tape = tape;
        var steps = tape.Steps;
        (slotOfStep, strideOfStep) = (new int[steps.Length], new int[steps.Length]);
        SlotCount = FirstVariableSlot;

        var keys = new long[tape.FirstOutput];
        var count = 0;
        for (var step = 0; step < tape.FirstOutput; step++)
        {
            ref readonly var at = ref steps[step];
            if (at.Operation.IsLeaf())
            {
                slotOfStep[step] = SlotCount++;
            }
            else
            {
                keys[count++] =
                (((long)at.Depth << 7 | (long)at.Operation << 1 | (HasFixedExponent(at) ? 1L : 0)) << 31) | (uint)step;
            }
        }

        Array.Sort(keys, 0, count);
        var order = new int[count + tape.OutputCount];
        for (int k = 0, start = 0; k < count; k++)
        {
            order[k] = (int)(keys[k] & int.MaxValue);
            if (k + 1 < count && keys[k + 1] >> 31 == keys[k] >> 31) continue;
            AddBatch(order.AsSpan(start..(k + 1)));
            start = k + 1;
        }

        for (var output = 0; output < tape.OutputCount; output++) order[count + output] = tape.FirstOutput + output;
        AddBatch(order.AsSpan(count));
        Batches = [.. batches];
    }

    public Batch[] Batches { get; }

    /// <summary>The slots given out so far.</summary>
    public int SlotCount { get; private set; }

    public int SlotOf(int step) => slotOfStep[step];

    public int Allocate(int count)
    {
        SlotCount = checked(SlotCount + count);
        return SlotCount - count;
    }

    /// <summary>A workspace with its constants in place.</summary>
    public double[] CreateWorkspace()
    {
        var workspace = new double[SlotCount];
        workspace[Factor.OneSlot] = 1;
        var steps = tape.Steps;
        for (var step = 0; step < steps.Length; step++)
        {
            if (steps[step].Operation == Operation.Constant) workspace[slotOfStep[step]] = steps[step].Number;
        }

        return workspace;
    }

    /// <summary>Lists the operands of a step that have a gradient.</summary>
    public void Edges(int step, List<Edge> edges)
    {
        edges.Clear();
        var steps = tape.Steps;
        ref readonly var at = ref steps[step];
        if (!at.Varies || at.Operation.IsLeaf()) return;
        if (at.Operation == Operation.Sum)
        {
            foreach (var term in tape.Terms(at))
            {
                if (steps[term.Node].Varies) edges.Add(new Edge(term.Node, Factor.Constant(term.Coefficient)));
            }

            return;
        }

        var (first, second) = at.Operation == Operation.If ? (at.B, at.C) : (at.A, at.B);
        if (steps[first].Varies)
        {
            edges.Add(new Edge(first, at.Operation switch
            {
                Operation.Multiply => new(slotOfStep[second]),
                Operation.Square => new(slotOfStep[first], 2),
                Operation.Exp => new(slotOfStep[step]),
                Operation.Cos => Stored(step, 0) with { Scale = -1 },
                _ => Stored(step, 0),
            }));
        }

        if (second >= 0 && steps[second].Varies)
        {
            edges.Add(new Edge(second, at.Operation
                == Operation.Multiply ? new(slotOfStep[first]) : Stored(step, at.Operation == Operation.If ? 1 : 2)));
        }
    }

    /// <summary>A step's second partial derivatives; zero where there is none, or where the operand has no gradient.</summary>
    public (Factor AA, Factor AB, Factor BB) Curvature(int step)
    {
        var steps = tape.Steps;
        ref readonly var at = ref steps[step];
        var none = Factor.Constant(0);
        if (!at.Varies || at.Operation is Operation.Variable or Operation.Sum or Operation.Abs || at.Operation.IsChoice())
            return (none, none, none);
        var (a, b) = (steps[at.A].Varies, at.B >= 0 && steps[at.B].Varies);
        return at.Operation switch
        {
            Operation.Multiply => (none, a && b ? Factor.Constant(1) : none, none),
            Operation.Square => (Factor.Constant(2), none, none),
            Operation.Exp => (new(slotOfStep[step]), none, none),
            Operation.Sin or Operation.Cos => (new(slotOfStep[step], -1), none, none),
            _ => (a && at.Operation != Operation.Divide ? Stored(step, 1) : none,
                a && b ? Stored(step, 3) : none, b ? Stored(step, 4) : none),
        };
    }

    public bool IsCurved(int step) => Curvature(step) is not ({ IsZero: true }, { IsZero: true }, { IsZero: true });

    private Factor Stored(int step, int partial) => new(slotOfStep[step] + (partial + 1) * strideOfStep[step]);

    private bool HasFixedExponent(in Step step) => step.Operation == Operation.Power && !tape.Steps[step.B].Varies;

    private void AddBatch(ReadOnlySpan<int> members)
    {
        var steps = tape.Steps;
        var first = steps[members[0]];
        var batch = new Batch(
            first.Operation, HasFixedExponent(first), SlotCount, members.Length)
        { A = new int[members.Length] };
        Allocate(members.Length * (1 + batch.StoredPartials));
        batches.Add(batch);
        for (var k = 0; k < members.Length; k++)
            (slotOfStep[members[k]], strideOfStep[members[k]]) = (batch.Start + k, members.Length);
        if (first.Operation == Operation.Sum)
        {
            FillSums(batch, members);
            return;
        }

        batch.B = first.B >= 0 ? new int[members.Length] : batch.A;
        batch.C = first.C >= 0 ? new int[members.Length] : batch.A;
        for (var k = 0; k < members.Length; k++)
        {
            ref readonly var at = ref steps[members[k]];
            batch.A[k] = slotOfStep[at.A];
            if (at.B >= 0) batch.B[k] = slotOfStep[at.B];
            if (at.C >= 0) batch.C[k] = slotOfStep[at.C];
        }
    }

    private void FillSums(Batch batch, ReadOnlySpan<int> members)
    {
        var steps = tape.Steps;
        var end = 0;
        foreach (var member in members) end += steps[member].B;
        (batch.B, batch.Coefficients, batch.Constants) = (new int[end], new double[end], new double[members.Length]);
        end = 0;
        for (var k = 0; k < members.Length; k++)
        {
            foreach (var term in tape.Terms(steps[members[k]]))
                (batch.B[end], batch.Coefficients[end++]) = (slotOfStep[term.Node], term.Coefficient);
            (batch.A[k], batch.Constants[k]) = (end, steps[members[k]].Number);
        }
    }
}
