namespace CollusiveModels.Ampl;

/// <summary>Where something occurs.</summary>
[Flags]
internal enum Users : byte
{
    None = 0,
    Rows = 1,
    Objective = 2,
    Both = Rows | Objective,
}
