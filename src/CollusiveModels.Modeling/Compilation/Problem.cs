using CollusiveModels.Compilation;

namespace CollusiveModels;

/// <summary>
/// A model's objective and rows as functions with exact sparse derivatives. Call <see cref="MoveTo"/>, then ask for what
/// you need there; nothing is allocated. What is undefined comes back as NaN or infinity. For one thread at a time.
/// </summary>
public sealed class Problem
{
    private readonly CompiledModel compiled;
    private double[] work;
    private Stage stage;

    internal Problem(CompiledModel compiled) => (this.compiled, work) = (compiled, compiled.Schedule.CreateWorkspace());

    private enum Stage
    {
        NoPoint,
        Values,
        Derivatives,
    }

    /// <summary>The number of variables, fixed ones included.</summary>
    public int VariableCount => compiled.Tape.VariableCount;

    /// <summary>The number of rows, complementarity pairs included.</summary>
    public int ConstraintCount => compiled.Tape.OutputCount - 1;

    /// <summary>Row i of the Jacobian has the entries from this[i] up to this[i + 1].</summary>
    public ReadOnlySpan<int> JacobianRowStarts => compiled.JacobianRowStarts;

    /// <summary>The variable of each Jacobian entry, ascending within a row.</summary>
    public ReadOnlySpan<int> JacobianColumns => compiled.JacobianColumns;

    /// <summary>Column j of the Hessian's lower triangle has the entries from this[j] up to this[j + 1].</summary>
    public ReadOnlySpan<int> HessianColumnStarts => compiled.Hessian.ColumnStarts;

    /// <summary>The row of each Hessian entry, ascending within a column.</summary>
    public ReadOnlySpan<int> HessianRows => compiled.Hessian.Rows;

    /// <summary>Evaluates the model at a point, with the parameters' current values.</summary>
    public unsafe void MoveTo(ReadOnlySpan<double> point)
    {
        CheckLength(point.Length, VariableCount, nameof(point));
        point.CopyTo(work.AsSpan(Schedule.FirstVariableSlot));
        var firstParameterSlot = Schedule.FirstVariableSlot + VariableCount;
        for (var p = 0; p < compiled.Parameters.Length; p++) work[firstParameterSlot + p] = compiled.Parameters[p].Value;
        fixed (double* slots = work)
        {
            foreach (var batch in compiled.Schedule.Batches) BatchKernels.Values(batch, slots);
        }

        stage = Stage.Values;
    }

    /// <summary>The objective as written, whichever its sense; 0 if there is none.</summary>
    public double Objective() => Outputs()[^1];

    /// <summary>Fills in each row's body.</summary>
    public void Constraints(Span<double> values)
    {
        CheckLength(values.Length, ConstraintCount, nameof(values));
        Outputs()[..^1].CopyTo(values);
    }

    /// <summary>Fills in the objective's gradient, one value for each variable.</summary>
    public void Gradient(Span<double> values)
    {
        CheckLength(values.Length, VariableCount, nameof(values));
        Differentiate();
        values.Clear();
        foreach (var entry in compiled.Gradients.Of(compiled.Tape.FirstOutput + ConstraintCount))
            values[entry.Variable] = entry.Scale * work[entry.Slot];
    }

    /// <summary>Fills in the Jacobian's entries, in the order of <see cref="JacobianColumns"/>.</summary>
    public unsafe void Jacobian(Span<double> values)
    {
        CheckLength(values.Length, compiled.JacobianColumns.Length, nameof(values));
        Differentiate();
        fixed (Entry* entries = compiled.Gradients.Entries[compiled.Gradients.Start(compiled.Tape.FirstOutput)..])
        fixed (double* slots = work)
        {
            for (var k = 0; k < values.Length; k++) values[k] = entries[k].Scale * slots[entries[k].Slot];
        }
    }

    /// <summary>Fills in objectiveWeight·∇²f + Σ multiplier·∇²row, in the order of <see cref="HessianRows"/>.</summary>
    public unsafe void Hessian(double objectiveWeight, ReadOnlySpan<double> multipliers, Span<double> values)
    {
        var program = compiled.Hessian;
        if (work.Length < compiled.Schedule.SlotCount) Array.Resize(ref work, compiled.Schedule.SlotCount);
        CheckLength(multipliers.Length, ConstraintCount, nameof(multipliers));
        CheckLength(values.Length, program.Rows.Length, nameof(values));
        Differentiate();
        multipliers.CopyTo(work.AsSpan(program.FirstWeightSlot));
        work[program.FirstWeightSlot + ConstraintCount] = objectiveWeight;
        fixed (double* slots = work) program.Run(slots, values);
    }

    /// <summary>The number that is added in a row's body.</summary>
    internal double ConstantOf(int row) => compiled.Tape.Steps[compiled.Tape.FirstOutput + row].Number;

    private ReadOnlySpan<double> Outputs() => stage == Stage.NoPoint
        ? throw new InvalidOperationException("The problem has no point yet. Call MoveTo first.")
        : work.AsSpan(compiled.Schedule.SlotOf(compiled.Tape.FirstOutput), compiled.Tape.OutputCount);

    private unsafe void Differentiate()
    {
        if (stage == Stage.Derivatives) return;
        Outputs();
        fixed (double* slots = work)
        {
            foreach (var batch in compiled.Schedule.Batches) BatchKernels.Derivatives(batch, slots);
            compiled.Gradients.Program.Run(slots);
        }

        stage = Stage.Derivatives;
    }

    private static void CheckLength(int length, int expected, string name)
    {
        if (length != expected) throw new ArgumentException($"It has {length} values, but the problem needs {expected}.", name);
    }
}
