using CollusiveModels.Compilation;
using CollusiveModels.Graphs;
using CollusiveModels.Printing;

namespace CollusiveModels;

/// <summary>
/// Variables, parameters, constraints, complementarity pairs and an objective: an LP, an NLP, an MCP or an MPEC.
/// A model, with its expressions and results, is for one thread at a time; separate models are independent.
/// </summary>
public sealed partial class Model
{
    private readonly List<Variable> variables = [];
    private readonly List<Parameter> parameters = [];
    private readonly List<Constraint> constraints = [];
    private readonly List<Suffix> suffixes = [];
    private readonly HashSet<string> names = [];
    private CompiledModel? compiled;

    /// <summary>Creates an empty model.</summary>
    public Model(string name = "model")
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        Graph = new Graph(this);
    }

    /// <summary>The name, for messages and files.</summary>
    public string Name { get; }

    /// <summary>Every variable, in order of creation.</summary>
    public IReadOnlyList<Variable> AllVariables => variables;

    /// <summary>Every parameter, in order of creation.</summary>
    public IReadOnlyList<Parameter> AllParameters => parameters;

    /// <summary>Every constraint and complementarity pair, in order of creation.</summary>
    public IReadOnlyList<Constraint> AllConstraints => constraints;

    /// <summary>Every suffix, in order of creation.</summary>
    public IReadOnlyList<Suffix> AllSuffixes => suffixes;

    /// <summary>The objective, or null if there is none.</summary>
    public Expression? Objective { get; private set; }

    /// <summary>The direction of the objective.</summary>
    public Sense Sense { get; private set; }

    /// <summary>The class of problem, as the model now stands. An objective without variables counts as none.</summary>
    public ModelKind Kind =>
        constraints.Exists(row => row.Complement is not null) ? (HasObjective ? ModelKind.Mpec : ModelKind.Mcp)
        : IsLinear ? ModelKind.LinearProgram : ModelKind.NonlinearProgram;

    /// <summary>Whether a variable that is not held at a whole value must take one.</summary>
    public bool HasIntegers =>
        variables.Exists(
            variable => variable.IsInteger && !(variable.Lower == variable.Upper && double.IsInteger(variable.Lower)));

    internal Graph Graph { get; }

    /// <inheritdoc cref="CompiledModel.SharedProblem"/>
    internal Problem SharedProblem => (compiled ??= new CompiledModel(this)).SharedProblem;

    /// <summary>Changes whenever something is added or the objective is set.</summary>
    internal (int, int, int, Expression?, Sense) Structure =>
        (variables.Count, parameters.Count, constraints.Count, Objective, Sense);

    internal string ObjectiveName { get; set; } = "objective";

    internal bool HasObjective => Objective is { Degree: > Degree.Constant };

    internal bool IsLinear =>
        Objective is not { Degree: > Degree.Linear } && constraints.TrueForAll(row => row.Degree <= Degree.Linear);

    /// <summary>+1 when minimising and −1 when maximising.</summary>
    internal double Sign => Sense == Sense.Minimize ? 1 : -1;

    /// <summary>Sets the objective, in place of any earlier one.</summary>
    public void Minimize(Expression objective) => SetObjective(Sense.Minimize, objective);

    /// <summary>Sets the objective, in place of any earlier one.</summary>
    public void Maximize(Expression objective) => SetObjective(Sense.Maximize, objective);

    /// <summary>The suffix of this name, created if it is new.</summary>
    public Suffix Suffix(string name)
    {
        if (string.IsNullOrEmpty(name) || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
            throw new ModelException($"\"{name}\" cannot name a suffix. Use letters, digits and underscores.");
        if (suffixes.Find(suffix => suffix.Name == name) is { } known) return known;
        suffixes.Add(new Suffix(this, name));
        return suffixes[^1];
    }

    /// <summary>
    /// The model as functions with exact sparse derivatives. Each call gives a <see cref="Problem"/> with a point of its own,
    /// but the work of compiling is repeated only after something is added.
    /// </summary>
    public Problem Compile() => new(compiled ??= new CompiledModel(this));

    /// <summary>The whole model as algebra.</summary>
    public override string ToString() => ModelPrinter.Print(this);

    internal void SetObjective(Sense sense, Expression objective)
    {
        CheckFunction(objective, "The objective");
        (Sense, Objective, compiled) = (sense, objective, null);
    }

    /// <summary>Each row's node, then the objective's (a 0 if there is none).</summary>
    internal int[] Roots()
    {
        var roots = new int[constraints.Count + 1];
        for (var i = 0; i < constraints.Count; i++) roots[i] = constraints[i].Node;
        roots[^1] = (Objective ?? Number.Zero).NodeIn(Graph);
        return roots;
    }

    /// <summary>Adds a variable without reserving its name, as readers and reformulations need.</summary>
    internal Variable AddVariable(Naming naming, int position = 0)
    {
        var variable = new Variable(Graph, variables.Count, naming, position);
        variables.Add(variable);
        compiled = null;
        return variable;
    }

    /// <summary>Adds a parameter without reserving its name.</summary>
    internal Parameter AddParameter(Naming naming, int position, double value)
    {
        var parameter = new Parameter(Graph, parameters.Count, naming, position, value);
        parameters.Add(parameter);
        compiled = null;
        return parameter;
    }

    /// <summary>Adds a row without reserving its name. A pair has infinite limits.</summary>
    internal Constraint AddRow(Naming naming, int position, int node, double lower, double upper, Variable? complement = null)
    {
        var row = new Constraint(this, constraints.Count, naming, position, node, lower, upper, complement);
        constraints.Add(row);
        compiled = null;
        return row;
    }

    internal void CheckOwns(Expression expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (expression.Graph is { } graph && graph != Graph) throw Foreign(expression.Brief(), graph.Model);
    }

    internal int IndexOf(Variable variable)
    {
        CheckOwns(variable);
        return variable.Index;
    }

    internal int IndexOf(Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        return constraint.Model == this ? constraint.Index : throw Foreign(constraint.Name, constraint.Model);
    }

    private ModelException Foreign(string what, Model owner) =>
        new($"{what} belongs to model \"{owner.Name}\", not to this model, \"{Name}\". Use this model's own objects.");

    internal void CheckFunction(Expression function, string role)
    {
        CheckOwns(function);
        if (function is Number number && !double.IsFinite(number.Value))
            throw new ModelException($"{role} is {function}. Check the data behind it.");
    }

    private string Unused(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
            throw new ModelException($"An object of model \"{Name}\" has an empty name. Give it one.");
        return names.Contains(name)
            ? throw new ModelException(
                $"Model \"{Name}\" already has an object named {name}. Choose another name, or index one family by keys.")
            : name;
    }

    /// <summary>Takes a name, once nothing else can fail: a refused call leaves the model as it was.</summary>
    private Naming Reserve(Naming naming)
    {
        names.Add(Unused(naming.Name));
        return naming;
    }
}
