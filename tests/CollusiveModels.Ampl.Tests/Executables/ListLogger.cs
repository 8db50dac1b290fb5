using Microsoft.Extensions.Logging;

namespace CollusiveModels.Ampl.Tests;

internal sealed class ListLogger(Action<string>? onLine = null) : ILogger
{
    public List<string> Lines { get; } = [];

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?,
        string> formatter)
    {
        Lines.Add(formatter(state, exception));
        onLine?.Invoke(Lines[^1]);
    }
}
