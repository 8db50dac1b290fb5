namespace CollusiveModels.Cli;

/// <summary>What the process tells its caller.</summary>
internal static class ExitCode
{
    /// <summary>The question is answered; "no collusion" is an answer.</summary>
    public const int Answered = 0;

    public const int Unanswered = 1;

    public const int BadInput = 2;
}
