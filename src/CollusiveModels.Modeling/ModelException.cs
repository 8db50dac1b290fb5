namespace CollusiveModels;

/// <summary>
/// A model, a game or an input file is wrong. The message says what, where and what to do, and is fit to show a user.
/// </summary>
public class ModelException : Exception
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public ModelException(string message) : base(message)
    {
    }

    /// <summary>Creates the exception with a message for the user and its cause.</summary>
    public ModelException(string message, Exception innerException) : base(message, innerException)
    {
    }
}
