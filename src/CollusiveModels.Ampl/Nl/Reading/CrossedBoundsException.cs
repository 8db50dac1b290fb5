namespace CollusiveModels.Ampl;

/// <summary>A sound .nl file has bounds that no value meets: no Model can hold it, but a solver should call it infeasible.</summary>
internal sealed class CrossedBoundsException(string message, NlHeader header) : ModelException(message)
{
    public NlHeader Header => header;
}
