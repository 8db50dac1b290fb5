namespace CollusiveModels.Ampl;

/// <summary>NEOS could not be reached, refused a request or returned no solution. The message is fit to show a user.</summary>
public sealed class NeosException : Exception
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public NeosException(string message) : base(message)
    {
    }

    /// <summary>Creates the exception with a message for the user and its cause.</summary>
    public NeosException(string message, Exception innerException) : base(message, innerException)
    {
    }

    /// <summary>Whether no answer came, as opposed to a refusal or a job that failed.</summary>
    public bool IsUnreachable { get; internal init; }
}
