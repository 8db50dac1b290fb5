namespace CollusiveModels.Games;

/// <summary>A game written as a model, to solve with any solver or to export.</summary>
public sealed class Formulation
{
    internal Formulation(Model model, Variable[][] strategies) => (Model, Choices) = (model, strategies);

    /// <summary>The model, with its start values set.</summary>
    public Model Model { get; }

    /// <summary>
    /// The model's variables for the players' choices, as [player][variable]; for a Cournot game, [firm][market].
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Variable>> Strategies => Choices;

    internal Variable[][] Choices { get; }

    /// <summary>The values of <see cref="Strategies"/> in a result, ready for the game's <c>Evaluate</c>.</summary>
    public double[][] Read(Result result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return [.. Choices.Select(own => own.Select(variable => result[variable]).ToArray())];
    }

    internal void StartAt(double[][] plan)
    {
        foreach (var (variable, value) in Choices.SelectMany(own => own).Zip(plan.SelectMany(own => own)))
            variable.StartAt(value);
    }
}
