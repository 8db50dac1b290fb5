namespace CollusiveModels.Ampl;

/// <summary>How far a job has come.</summary>
public enum NeosJobStatus
{
    /// <summary>It is in the queue.</summary>
    Waiting,

    /// <summary>A solver is working on it.</summary>
    Running,

    /// <summary>It has ended, with a solution or without.</summary>
    Done,
}
