using Microsoft.Extensions.Logging;

namespace CollusiveModels.Cli;

/// <summary>The solvers' log, for <c>--verbose</c>.</summary>
internal sealed class ErrorLogger(TextWriter errors) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Debug;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel)) return;
        lock (errors) errors.WriteLine(Inert.Lines(formatter(state, exception)));
    }
}
