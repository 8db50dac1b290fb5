using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>
/// Extra numbers for AMPL-protocol solvers, such as branching priorities or scaling factors. Unset values are 0.
/// </summary>
public sealed class Suffix
{
    private readonly Model model;

    internal Suffix(Model model, string name) => (this.model, Name) = (model, name);

    /// <summary>The name by which solvers know it.</summary>
    public string Name { get; }

    /// <summary>The value on the objective.</summary>
    public double OnObjective { get; set => field = Finite(value); }

    /// <summary>The value on the problem as a whole.</summary>
    public double OnProblem { get; set => field = Finite(value); }

    /// <summary>The values that are set, by variable index.</summary>
    internal Dictionary<int, double> OnVariables { get; } = [];

    /// <summary>The values that are set, by constraint index.</summary>
    internal Dictionary<int, double> OnConstraints { get; } = [];

    /// <summary>Whether it must be written as real even if every value is whole.</summary>
    internal bool IsReal { get; set; }

    /// <summary>The value on a variable.</summary>
    public double this[Variable variable]
    {
        get => OnVariables.GetValueOrDefault(model.IndexOf(variable));
        set => OnVariables[model.IndexOf(variable)] = Finite(value);
    }

    /// <summary>The value on a constraint.</summary>
    public double this[Constraint constraint]
    {
        get => OnConstraints.GetValueOrDefault(model.IndexOf(constraint));
        set => OnConstraints[model.IndexOf(constraint)] = Finite(value);
    }

    private double Finite(double value) =>
        double.IsFinite(value)
            ? value
            : throw new ModelException($"A value of suffix {Name} is {Numbers.Text(value)}. Give a finite number.");
}
