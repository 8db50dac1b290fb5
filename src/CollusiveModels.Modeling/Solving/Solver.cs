namespace CollusiveModels;

/// <summary>The parts of a model that not every solver takes.</summary>
[Flags]
public enum SolverFeatures
{
    /// <summary>Continuous linear models only.</summary>
    None = 0,

    /// <summary>Nonlinear functions.</summary>
    Nonlinear = 1,

    /// <summary>Complementarity pairs.</summary>
    Complementarity = 2,

    /// <summary>Integer variables.</summary>
    Integers = 4,

    /// <summary>Special ordered sets, declared through the suffixes <c>sosno</c> or <c>sos</c>.</summary>
    SpecialOrderedSets = 8,
}

/// <summary>A way to solve models. Whatever a solver claims is checked against the model before it is reported.</summary>
public abstract class Solver
{
    /// <summary>The name, for messages.</summary>
    public abstract string Name { get; }

    /// <summary>What it takes. A model with anything more is refused, never simplified.</summary>
    public abstract SolverFeatures Features { get; }

    /// <summary>Solves a model. Failure is a <see cref="Result"/> too; only misuse throws.</summary>
    public Result Solve(Model model, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var context = new SolveContext(model, options ?? new SolveOptions(), cancellationToken);
        var outcome = Refusal(model) is { } refusal ? new SolverOutcome(StopReason.Unsupported, refusal)
            : cancellationToken.IsCancellationRequested
            ? new SolverOutcome(StopReason.Cancelled, "Cancelled before the solver started.")
            : Run(model, context);
        return new Result(model, Name, outcome, context.Options, context.Elapsed);
    }

    /// <summary>Runs the method on a model that has only this solver's <see cref="Features"/>.</summary>
    protected abstract SolverOutcome Run(Model model, SolveContext context);

    private string? Refusal(Model model)
    {
        if (!Features.HasFlag(SolverFeatures.Integers) && model.HasIntegers)
        {
            return $"{Name} takes no integer variables, and {model.AllVariables.First(variable => variable.IsInteger).Name} " +
                "is one. " +
                "Use OR-Tools or a mixed-integer solver executable, or fix them.";
        }

        if (!Features.HasFlag(SolverFeatures.Complementarity) && model.Kind is ModelKind.Mcp or ModelKind.Mpec)
        {
            return $"{Name} takes no complementarity, " +
                $"and {model.AllConstraints.First(row => row.Complement is not null).Name} is a pair. " +
                "Use the built-in solver, or wrap this one in an MpecSolver.";
        }

        if (!Features.HasFlag(SolverFeatures.Nonlinear) && !model.IsLinear)
            return $"{Name} takes only linear models. Use the built-in solver.";
        return !Features.HasFlag(SolverFeatures.SpecialOrderedSets) && SpecialOrderedSets.AreIn(model)
            ? $"{Name} takes no special ordered sets (the suffixes sosno and sos). Use a solver executable that does."
            : null;
    }
}
