using System.Globalization;

namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>
/// Counts the iterations of a whole solve, restarts included, against its limits, and prints them as Ipopt does.
/// </summary>
internal sealed class IterationLog(SolveContext context)
{
    private const int DefaultLimit = 3000;

    private double objectiveScale = 1;
    private bool isFirstOfRun;
    private int lastProgress;

    public int Iterations { get; private set; }

    /// <summary>The most iterations that a run may spend on one barrier problem.</summary>
    public int Patience { get; set; } = int.MaxValue;

    /// <summary>Why the solve must end, once it must.</summary>
    public StopReason? Interruption =>
        context.Interruption
            ?? (Iterations >= (context.Options.IterationLimit ?? DefaultLimit) ? StopReason.IterationLimit : null);

    public void BeginRun(ModelForm form, string how)
    {
        (objectiveScale, isFirstOfRun, lastProgress) = (form.ObjectiveScale, true, Iterations);
        if (!context.IsLogging) return;
        context.Log(string.Create(CultureInfo.InvariantCulture,
            $"Interior point, {how}: {form.VariableCount - form.SlackCount} variables, "
            + $"{form.RowCount - form.SlackCount} equations, "
            + $"{form.SlackCount} inequalities, {form.JacobianColumns.Length - form.SlackCount} Jacobian and "
            + $"{form.HessianRows.Length} Hessian entries"));
    }

    public void NoteProgress() => lastProgress = Iterations;

    /// <summary>Counts an iterate of the method, and returns the limit that it reaches, if any.</summary>
    /// <param name="method">The method, on the problem itself or on its restoration problem.</param>
    /// <param name="point">The same iterate on the problem itself.</param>
    public Ending? Record(BarrierMethod method, Iterate point)
    {
        if (!isFirstOfRun) Iterations++;
        if (context.IsLogging) Print(method, point);
        isFirstOfRun = false;
        return Interruption is not null ? Ending.Interrupted : Iterations - lastProgress >= Patience ? Ending.Crawling : null;
    }

    private void Print(BarrierMethod method, Iterate point)
    {
        if (isFirstOfRun || Iterations % IterationTable.LinesPerHeader == 0) context.Log(IterationTable.Header);
        var step = method.Search.Report;
        context.Log(IterationTable.Line(
            Iterations, isRestoring: point != method.Point, point.Objective / objectiveScale, Vectors.MaxNorm(point.Residuals),
            method.Error.Dual, method.Mu, method.Newton.Regularization, step));
    }
}
