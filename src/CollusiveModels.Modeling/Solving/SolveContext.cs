using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace CollusiveModels;

/// <summary>What a <see cref="Solver"/> needs during one solve: bounds and starts as arrays, limits, and the log.</summary>
public sealed class SolveContext
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] start;
    private readonly double[]? dualStart;

    internal SolveContext(Model model, SolveOptions options, CancellationToken cancellationToken)
    {
        (Options, CancellationToken) = (options, cancellationToken);
        var warm = options.WarmStart;
        if (warm is not null && warm.Model != model)
        {
            throw new ModelException(
                $"WarmStart is a result of model \"{warm.Model.Name}\". Give a result of this model, \"{model.Name}\".");
        }

        var count = model.AllVariables.Count;
        (lower, upper, start) = (new double[count], new double[count], new double[count]);
        for (var j = 0; j < count; j++)
        {
            var variable = model.AllVariables[j];
            variable.CheckBounds();
            (lower[j], upper[j]) = (variable.Lower, variable.Upper);
            start[j] = Math.Clamp(Earlier(warm?.Point, j) ?? variable.Start, lower[j], upper[j]);
        }

        foreach (var row in model.AllConstraints)
        {
            if ((Earlier(warm?.Duals, row.Index) ?? row.DualStart) is { } dual)
                (dualStart ??= new double[model.AllConstraints.Count])[row.Index] = dual;
        }
    }

    /// <summary>The caller's settings.</summary>
    public SolveOptions Options { get; }

    /// <summary>Set when the caller wants the solver to stop.</summary>
    public CancellationToken CancellationToken { get; }

    /// <summary>Each variable's lower bound; equal to the upper one for a fixed variable.</summary>
    public ReadOnlySpan<double> Lower => lower;

    /// <summary>Each variable's upper bound.</summary>
    public ReadOnlySpan<double> Upper => upper;

    /// <summary>The start point, within the bounds.</summary>
    public ReadOnlySpan<double> Start => start;

    /// <summary>A guess at each row's dual; empty if there is none.</summary>
    public ReadOnlySpan<double> DualStart => dualStart;

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    /// <summary>The time left, never negative; null if there is no limit.</summary>
    public TimeSpan? Remaining =>
        Options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks)) : null;

    /// <summary>Whether anyone reads the log, so that a solver can skip formatting it.</summary>
    public bool IsLogging => Options.Logger?.IsEnabled(LogLevel.Information) == true;

    /// <summary>Cancellation or the time limit, if either says to stop now.</summary>
    public StopReason? Interruption =>
        CancellationToken.IsCancellationRequested ? StopReason.Cancelled : Elapsed >= Options.TimeLimit
            ? StopReason.TimeLimit
            : null;

    /// <summary>Writes a line to the log.</summary>
    public void Log(string line)
    {
        if (IsLogging) Options.Logger!.Log(LogLevel.Information, default, line, null, static (text, _) => text);
    }

    private static double? Earlier(double[]? values, int index) =>
        values is not null && index < values.Length && double.IsFinite(values[index]) ? values[index] : null;
}
