namespace CollusiveModels.Cli;

/// <summary>Turns an exception into a message and an exit code.</summary>
internal static class Failure
{
    public static int Report(Exception error, TextWriter errors)
    {
        while (error is AggregateException or TypeInitializationException && error.InnerException is { } cause) error = cause;
        var (message, code) = error switch
        {
            ModelException or IOException or UnauthorizedAccessException => (error.Message, ExitCode.BadInput),
            OperationCanceledException => ("Stopped before there was an answer.", ExitCode.Unanswered),
            OutOfMemoryException => ("There is not enough memory for this problem.", ExitCode.Unanswered),
            _ when Environment.GetEnvironmentVariable("COLLUSIVE_TRACE") is not null => (error.ToString(), ExitCode.Unanswered),
            _ => ($"{error.Message} This is a bug; set COLLUSIVE_TRACE=1 for details to report.", ExitCode.Unanswered),
        };
        errors.WriteLine($"error: {Inert.Lines(message)}");
        return code;
    }
}
