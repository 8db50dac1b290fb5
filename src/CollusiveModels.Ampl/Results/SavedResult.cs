namespace CollusiveModels.Ampl;

/// <summary>
/// A solver's answer in a file: a .sol, text or binary, or the output of AMPL or NEOS saved as text.
/// It becomes a <see cref="Result"/> only by being checked against a model.
/// </summary>
public sealed class SavedResult
{
    private readonly string source;
    private readonly SolFile? sol;
    private readonly AmplOutput? output;

    internal SavedResult(string source, byte[] bytes)
    {
        this.source = source;
        if (SolFile.Recognises(bytes)) sol = SolFile.Parse(source, bytes);
        else output = new AmplOutput(source, bytes);
    }

    internal SavedResult(string source, SolFile sol) => (this.source, this.sol) = (source, sol);

    /// <summary>The solver's own words; empty if the file has none.</summary>
    public string Message => sol?.Message ?? output!.Message;

    /// <summary>AMPL's solve_result_num, if the file has one.</summary>
    internal int? Code => sol?.Code ?? output?.Code;

    /// <summary>What the file holds, for a message about a model that it does not fit.</summary>
    internal string Content =>
        sol is not null ? $"{sol.VariableCount} variables and {sol.RowCount} rows" : $"{output!.Values.Count} variables";

    /// <summary>Reads a file, whose content tells which kind it is.</summary>
    /// <exception cref="ModelException">The file is missing, cut off or corrupt, or holds no solution.</exception>
    public static SavedResult Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new SavedResult(path, InputFile.ReadBytes(path));
    }

    /// <summary>
    /// Whether the file could answer this model: a .sol by its counts of variables and rows, printed output by its names.
    /// </summary>
    public bool Fits(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Misfit(model) is null;
    }

    /// <summary>
    /// Puts the values back in the model's order and checks them against it. The solver's verdict is not taken on trust.
    /// </summary>
    /// <exception cref="ModelException">The file does not fit the model.</exception>
    public Result Check(Model model, SolveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Check(model, order: null, options);
    }

    /// <summary>With no order given, a .sol is taken to answer the .nl file that this library writes.</summary>
    internal Result Check(Model model, NlOrder? order, SolveOptions? options)
    {
        // A solver's message starts with its name and version.
        var name = Message.Split(':', 2) is [{ Length: > 0 and <= 30 } solver, _] && !solver.Contains('\n') ? solver
            : Path.GetFileName(source);
        options ??= new SolveOptions();
        return new Result(model, name, Outcome(model, order, options), options, TimeSpan.Zero);
    }

    internal SolverOutcome Outcome(Model model, NlOrder? order, SolveOptions options)
    {
        if (Misfit(model, order) is { } misfit)
        {
            throw new ModelException(
                $"{source} does not answer model \"{model.Name}\": {misfit}. Give the model that was exported.");
        }

        var (point, duals) = sol is not null ? InModelOrder(sol, order ?? new NlLayout(model).Order)
            : ByName(output!, new ModNames(model));
        var message = Message == "" ? "The solver left no message." : Message.ReplaceLineEndings(" ");
        if (output is { IsTagged: false })
            message += " The values were displayed with few digits, so they may miss the tolerances.";

        bool IsFeasible() => point is not null && new PointCheck(model, point, null, options.FeasibilityTolerance).IsFeasible;

        // Without a verdict, a feasible point is taken as a claim to be checked, and any other as no claim.
        var reason = Code is { } code ? SolveCode.Reason(code, message, model)
            : IsFeasible() ? StopReason.Converged : StopReason.Stalled;
        return new SolverOutcome(reason, message) { Point = point, Duals = duals, Bound = model.IsLinear ? ProvedBound() : null };
    }

    private static (double[]? Point, double[]? Duals) InModelOrder(SolFile sol, NlOrder order) =>
        (NlOrder.Restore(sol.Primals, order.Variables), NlOrder.Restore(sol.Duals, order.Rows));

    private static (double[]? Point, double[]? Duals) ByName(AmplOutput output, ModNames names) =>
        ([.. names.Variables.Select(name => output.Values[name])],
            names.Rows.All(output.Duals.ContainsKey) ? [.. names.Rows.Select(name => output.Duals[name])] : null);

    /// <summary>
    /// Mixed-integer solvers return their bound in this suffix when asked to. Of a nonlinear model it may bound an
    /// approximation.
    /// </summary>
    private double? ProvedBound() =>
        sol?.Suffixes
            .FirstOrDefault(suffix => suffix is { Name: "bestbound", Target: SuffixTarget.Objectives or SuffixTarget.Problem })
            ?.Values.GetValueOrDefault(0) is { } bound && double.IsFinite(bound) ? bound : null;

    private string? Misfit(Model model, NlOrder? order = null)
    {
        var (variables, rows) =
            (order?.Variables.Length ?? model.AllVariables.Count, order?.Rows.Length ?? model.AllConstraints.Count);
        var sizes = $"it has {Content}, and the model has {variables} variables and {rows} rows";
        if (sol is not null) return sol.VariableCount == variables && sol.RowCount == rows ? null : sizes;
        if (output!.IsTagged ? output.Values.Count != variables : output.Values.Count < variables) return sizes;
        var missing = Array.FindIndex(new ModNames(model).Variables, name => !output.Values.ContainsKey(name));
        return missing < 0 ? null : $"it has no value for {model.AllVariables[missing].Name}";
    }
}
