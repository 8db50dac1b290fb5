namespace CollusiveModels.Compilation;

/// <summary>What compiling a model yields, apart from any point. Every <see cref="Problem"/> of the model shares it.</summary>
internal sealed class CompiledModel
{
    public CompiledModel(Model model)
    {
        Parameters = [.. model.AllParameters];
        Tape = new Tape(model);
        Schedule = new Schedule(Tape);
        Gradients = new Gradients(Tape, Schedule);

        var first = Gradients.Start(Tape.FirstOutput);
        JacobianRowStarts = new int[Tape.OutputCount];
        for (var i = 0; i < Tape.OutputCount; i++) JacobianRowStarts[i] = Gradients.Start(Tape.FirstOutput + i) - first;
        JacobianColumns = new int[JacobianRowStarts[^1]];
        var entries = Gradients.Entries[first..];
        for (var k = 0; k < JacobianColumns.Length; k++) JacobianColumns[k] = entries[k].Variable;
    }

    public Parameter[] Parameters { get; }

    public Tape Tape { get; }

    public Schedule Schedule { get; }

    public Gradients Gradients { get; }

    public int[] JacobianRowStarts { get; }

    public int[] JacobianColumns { get; }

    /// <summary>Compiled on first use, because complementarity solvers never ask for it.</summary>
    public HessianProgram Hessian => field ??= new HessianProgram(Tape, Schedule, Gradients);

    /// <summary>The one that the library's own solvers and checks use in turn. Each must move it to its point first.</summary>
    public Problem SharedProblem => field ??= new Problem(this);
}
