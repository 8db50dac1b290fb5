namespace CollusiveModels.Solvers.InteriorPoint;

/// <summary>How the last iterate was reached, for the log. The letters are listed in docs/interior-point.md.</summary>
internal readonly record struct StepReport(char Kind, double Size, double PrimalLength, double DualLength, int Trials)
{
    public const char Tiny = 't', Trusted = 'w', Soft = 's', Restored = 'R';
}
