using System.Runtime.CompilerServices;

namespace CollusiveModels.Ampl;

/// <summary>
/// Sorts a model's variables and rows into the groups of a .nl file. Within a group they keep the model's order.
/// </summary>
internal sealed class NlLayout
{
    private readonly int[] groupSizes = new int[(int)Group.Integer + 1];

    public NlLayout(Model model)
    {
        Functions = new NlFunctions(model);
        VariablePlaces = new int[model.AllVariables.Count];
        RowPlaces = new int[model.AllConstraints.Count];
        Order = new NlOrder(OrderVariables(model), OrderRows());
    }

    /// <summary>
    /// The groups of variables in the file's order: nonlinear in the rows and the objective, in one of them, in neither.
    /// </summary>
    private enum Group
    {
        Both,
        BothInteger,
        Rows,
        RowsInteger,
        Objective,
        ObjectiveInteger,
        Linear,
        Binary,
        Integer,
    }

    public NlFunctions Functions { get; }

    public NlOrder Order { get; }

    /// <summary>For each of the model's variables, its place in the file.</summary>
    public int[] VariablePlaces { get; }

    /// <summary>For each of the model's rows, its place in the file.</summary>
    public int[] RowPlaces { get; }

    public int NonlinearRows { get; private set; }

    /// <summary>A header with the counts that describe the order.</summary>
    public NlHeader Header()
    {
        var both = Size(Group.Both) + Size(Group.BothInteger);
        var inRows = both + Size(Group.Rows) + Size(Group.RowsInteger);
        var objectiveOnly = Size(Group.Objective) + Size(Group.ObjectiveInteger);
        return new NlHeader
        {
            Variables = VariablePlaces.Length,
            Rows = RowPlaces.Length,
            NonlinearRows = NonlinearRows,
            NonlinearObjectives = Functions.IsNonlinear(Functions.Objective) ? 1 : 0,
            NonlinearInBoth = both,
            NonlinearInRows = inRows,
            NonlinearInObjectives = objectiveOnly > 0 ? inRows + objectiveOnly : both,
            IntegersInBoth = Size(Group.BothInteger),
            IntegersInRows = Size(Group.RowsInteger),
            IntegersInObjectives = Size(Group.ObjectiveInteger),
            LinearBinaries = Size(Group.Binary),
            LinearIntegers = Size(Group.Integer),
            JacobianEntries = Functions.JacobianEntries,
            GradientEntries = Functions.Variables(Functions.Objective).Length,
        };
    }

    private int Size(Group group) => groupSizes[(int)group];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] OrderVariables(Model model)
    {
        var (variables, places) = (model.AllVariables, VariablePlaces);
        for (var j = 0; j < places.Length; j++)
        {
            var (variable, users) = (variables[j], Functions.NonlinearUsers[j]);
            var group = users switch
            {
                Users.Both => Group.Both,
                Users.Rows => Group.Rows,
                Users.Objective => Group.Objective,
                _ => Group.Linear,
            };
            if (variable.IsInteger) group = group == Group.Linear && !IsBinary(variable) ? Group.Integer : group + 1;
            groupSizes[places[j] = (int)group]++;
        }

        var (order, next) = (new int[places.Length], new int[groupSizes.Length]);
        for (var group = 1; group < next.Length; group++) next[group] = next[group - 1] + groupSizes[group - 1];
        for (var j = 0; j < places.Length; j++) order[places[j] = next[places[j]]++] = j;
        return order;
    }

    /// <summary>By its declared numbers, so that neither fixing it nor moving a parameter changes the order.</summary>
    private static bool IsBinary(Variable variable) =>
        variable is { LowerBound: Number { Value: 0 }, UpperBound: Number { Value: 1 } };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] OrderRows()
    {
        var order = new int[RowPlaces.Length];
        for (var i = 0; i < order.Length; i++) NonlinearRows += Functions.IsNonlinear(i) ? 1 : 0;
        var (nextNonlinear, nextLinear) = (0, NonlinearRows);
        for (var i = 0; i < order.Length; i++)
            order[RowPlaces[i] = Functions.IsNonlinear(i) ? nextNonlinear++ : nextLinear++] = i;
        return order;
    }
}
