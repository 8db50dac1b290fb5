using Microsoft.Extensions.Logging;

namespace CollusiveModels.Solvers.Tests.InteriorPoint;

/// <summary>Hands each line of a log to a test.</summary>
internal sealed class LineLogger(Action<string> onLine) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        onLine(formatter(state, exception));
}
