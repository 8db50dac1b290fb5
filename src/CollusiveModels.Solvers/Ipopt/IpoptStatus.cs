namespace CollusiveModels.Solvers.Ipopt;

/// <summary>Ipopt's return codes.</summary>
internal enum IpoptStatus
{
    Solved = 0,
    Acceptable = 1,
    LocallyInfeasible = 2,
    TinyStep = 3,
    Diverging = 4,
    Stopped = 5,
    FeasiblePoint = 6,
    IterationLimit = -1,
    RestorationFailed = -2,
    StepError = -3,
    CpuTimeLimit = -4,
    WallTimeLimit = -5,
    TooFewDegreesOfFreedom = -10,
    InvalidProblem = -11,
    InvalidOption = -12,
    InvalidNumber = -13,
    UnrecoverableException = -100,
    ForeignException = -101,
    OutOfMemory = -102,
    InternalError = -199,
}
