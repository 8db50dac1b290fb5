namespace CollusiveModels.Games;

/// <summary>A repeated Cournot game: firms choose what to sell in each market, period after period. Immutable.</summary>
public sealed class CournotGame
{
    /// <summary>Creates a game and checks its data.</summary>
    /// <exception cref="ModelException">A value is out of range; the message names the key and the firm or market.</exception>
    public CournotGame(IEnumerable<Market> markets, IEnumerable<Firm> firms, double delta, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(markets);
        ArgumentNullException.ThrowIfNull(firms);
        (Markets, Firms, Delta, Name) = ([.. markets], [.. firms], delta, name);
        GameValidation.Check(this);
        Data = GameData.Of(this);
    }

    /// <summary>A title for reports.</summary>
    public string? Name { get; }

    /// <summary>The markets, in the order that quantities and prices follow.</summary>
    public IReadOnlyList<Market> Markets { get; }

    /// <summary>The firms, in the order that quantities and profits follow.</summary>
    public IReadOnlyList<Firm> Firms { get; }

    /// <summary>The discount factor of every firm that has none of its own.</summary>
    public double Delta { get; }

    internal GameData Data { get; }

    /// <summary>This game with another discount factor. Firms that have their own keep it.</summary>
    public CournotGame WithDelta(double delta) => new(Markets, Firms, delta, Name);

    /// <summary>The prices and profits that follow from quantities given as [firm][market].</summary>
    /// <exception cref="ModelException">The quantities have the wrong shape, or one is not finite.</exception>
    public Plan Evaluate(IReadOnlyList<IReadOnlyList<double>> quantities)
    {
        ArgumentNullException.ThrowIfNull(quantities);
        GameValidation.CheckShape(this, quantities);
        return new Plan(Data, [.. quantities.Select(own => own.ToArray())]);
    }

    /// <summary>How messages name the firm at a position.</summary>
    internal string FirmLabel(int firm) => $"firm {firm + 1} (\"{Firms[firm].Name}\")";
}
