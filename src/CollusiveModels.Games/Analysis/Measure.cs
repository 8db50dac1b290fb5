namespace CollusiveModels.Games;

/// <summary>One figure of an <see cref="MarketOutcome"/>, with its key in files and its title in tables.</summary>
internal sealed record Measure(string Key, string Title, Func<MarketOutcome, double?> Of)
{
    public static readonly Measure Price = new("price", "Price", outcome => outcome.Price);
    public static readonly Measure Output = new("output", "Output", outcome => outcome.Output);
    public static readonly Measure Markup = new("markup", "Markup (Lerner index)", outcome => outcome.Markup);
    public static readonly Measure Hhi = new("hhi", "HHI", outcome => outcome.Hhi);
    public static readonly Measure ConsumerSurplus = new("consumerSurplus", "Consumer surplus", outcome =>
        outcome.ConsumerSurplus);
    public static readonly Measure Profit = new("profit", "Profit", outcome => outcome.Profit);
    public static readonly Measure Welfare = new("welfare", "Welfare", outcome => outcome.Welfare);
    public static readonly Measure DeadweightLoss = new("deadweightLoss", "Deadweight loss", outcome => outcome.DeadweightLoss);

    public static readonly Measure[] All = [Price, Output, Markup, Hhi, ConsumerSurplus, Profit, Welfare, DeadweightLoss];
}
