using System.Runtime.CompilerServices;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Writes a model as a .nl file. The bytes depend on nothing but the model.</summary>
internal sealed class NlWriter
{
    private const int FewestForTwoThreads = 20_000;

    private readonly Model model;
    private readonly NlLayout layout;
    private readonly NlFunctions functions;
    private readonly DefinedVariables defined;
    private readonly Variable[] variables;
    private readonly Constraint[] rows;

    /// <summary>Prepares the file. A model that the format cannot hold is refused here, before anything is written.</summary>
    public NlWriter(Model model)
    {
        if (model.AllVariables.Count == 0)
        {
            throw new ModelException(
                $"Model \"{model.Name}\" has no variables, and a .nl file needs one. Add the variables first.");
        }

        (this.model, layout) = (model, new NlLayout(model));
        (functions, variables, rows) = (layout.Functions, [.. model.AllVariables], [.. model.AllConstraints]);
        defined = new DefinedVariables(model.Graph, functions);
        CheckNumbers();
    }

    public NlOrder Order => layout.Order;

    /// <summary>The start point and duals of a solve, in place of the model's own.</summary>
    public SolveContext? Starts { get; init; }

    /// <summary>The format needs a row or an objective, so a model with neither gets the objective 0.</summary>
    private bool HasObjective => model.Objective is not null || rows.Length == 0;

    /// <summary>The lines of the .col file.</summary>
    public NlNameList VariableNames() => new(Order.Variables.Select(j => variables[j].Name));

    /// <summary>The lines of the .row file.</summary>
    public NlNameList RowNames() => new(Order.Rows.Select(i => rows[i].Name).Concat(HasObjective ? [model.ObjectiveName] : []));

    public byte[] ToBytes(AmplFormat format)
    {
        using var stream = new MemoryStream();
        Write(stream, format);
        return stream.ToArray();
    }

    public void Write(Stream stream, AmplFormat format, int longestRowName = 0, int longestVariableName = 0)
    {
        var header = CountRows(defined.AddTo(layout.Header())) with
        {
            Format = format,
            Objectives = HasObjective ? 1 : 0,
            LongestRowName = longestRowName,
            LongestVariableName = longestVariableName,
        };
        stream.Write(Encoding.ASCII.GetBytes(header.ToText()));

        var output = new NlOutput(stream, format);
        if (model.AllSuffixes.Count > 0) NlSuffixWriter.Write(model, layout, HasObjective, output);
        var startsAndBounds = variables.Length >= FewestForTwoThreads
            ? Task.Run(() => StartsAndBounds(format))
            : Task.FromResult(StartsAndBounds(format));
        WriteExpressions(output);
        output.Flush();
        startsAndBounds.GetAwaiter().GetResult().WriteTo(stream);
        new NlLinearWriter(layout, output).Write();
        output.Flush();
    }

    /// <summary>The d, x, r and b segments. They take as long as the expressions, and only read the model.</summary>
    private MemoryStream StartsAndBounds(AmplFormat format)
    {
        const int UsualBytesEach = 32;
        var segments = new MemoryStream((int)Math.Min(1 << 30, UsualBytesEach * ((long)variables.Length + rows.Length)));
        var output = new NlOutput(segments, format);
        WriteStarts(output, 'd', Order.Rows.Length, DualStart);
        WriteStarts(output, 'x', Order.Variables.Length, PrimalStart);
        WriteRowBounds(output);
        WriteVariableBounds(output);
        output.Flush();
        return segments;
    }

    /// <summary>The sum of 1 for a finite lower bound and 2 for a finite upper one. A pair with neither is an equation.</summary>
    private static int PairKind(Constraint row) =>
        row.Complement is { } variable
            ? (double.IsFinite(variable.Lower) ? 1 : 0) + (double.IsFinite(variable.Upper) ? 2 : 0)
            : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckNumbers()
    {
        for (var function = 0; function < functions.Constants.Count; function++)
        {
            var isFinite = double.IsFinite(functions.Constants[function]);
            foreach (var coefficient in functions.Coefficients(function)) isFinite &= double.IsFinite(coefficient);
            foreach (var term in functions.Terms(function)) isFinite &= double.IsFinite(term.Coefficient);
            if (!isFinite) throw functions.Folded.Undefined(NameOf(function));
        }
    }

    private string NameOf(int function) =>
        function < rows.Length ? rows[function].Name : function == functions.Objective ? "The objective" : "A shared sum";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NlHeader CountRows(NlHeader header)
    {
        int ranges = 0, equalities = 0, linearPairs = 0, nonlinearPairs = 0, boxedPairs = 0, shiftedPairs = 0;
        foreach (var row in rows)
        {
            if (row.Complement is null)
            {
                var (lower, upper) = (row.Lower - functions.Constants[row.Index], row.Upper - functions.Constants[row.Index]);
                if (lower == upper) equalities++;
                else if (double.IsFinite(lower) && double.IsFinite(upper)) ranges++;
                continue;
            }

            var kind = PairKind(row);
            if (kind == 0) equalities++;
            else if (functions.IsNonlinear(row.Index)) nonlinearPairs++;
            else linearPairs++;
            if (kind == 3) boxedPairs++;
            else if (kind == 2 || (kind == 1 && row.Complement.Lower != 0)) shiftedPairs++;
        }

        return header with
        {
            Ranges = ranges,
            Equalities = equalities,
            LinearPairs = linearPairs,
            NonlinearPairs = nonlinearPairs,
            BoxedPairs = boxedPairs,
            ShiftedPairs = shiftedPairs,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteExpressions(NlOutput output)
    {
        var expressions = new NlExpressionWriter(model.Graph, layout, defined, output);
        foreach (var (node, function) in defined.All)
        {
            output.Definition(defined.Numbers[node]);
            if (function is { } sum) expressions.WriteSum(functions.Terms(sum), functions.Constants[sum]);
            else expressions.WriteDefinition(node);
        }

        foreach (var i in Order.Rows)
        {
            // An ordinary row's constant goes into its bounds, but a pair has none.
            output.Line('C', layout.RowPlaces[i]);
            expressions.WriteSum(functions.Terms(i),
                rows[i].Complement is not null && PairKind(rows[i]) != 0 ? functions.Constants[i] : 0);
        }

        if (!HasObjective) return;
        output.Line('O', 0, model.Sense == Sense.Maximize ? 1 : 0);
        expressions.WriteSum(functions.Terms(functions.Objective), functions.Constants[functions.Objective]);
    }

    /// <summary>NaN where there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double PrimalStart(int place)
    {
        var variable = variables[Order.Variables[place]];
        var start = Starts is null ? variable.Start : Starts.Start[variable.Index];
        return variable.HasStart || start != 0 ? start : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double DualStart(int place) =>
        Starts is { DualStart.IsEmpty: false } ? Starts.DualStart[Order.Rows[place]]
            : rows[Order.Rows[place]].DualStart ?? double.NaN;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteStarts(NlOutput output, char letter, int size, Func<int, double> startAt)
    {
        var count = 0;
        for (var place = 0; place < size; place++) count += double.IsNaN(startAt(place)) ? 0 : 1;
        if (count == 0) return;
        output.Line(letter, count);
        for (var place = 0; place < size; place++)
        {
            if (startAt(place) is var start and not double.NaN) output.Entry(place, start);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRowBounds(NlOutput output)
    {
        if (rows.Length > 0) output.Line('r');
        foreach (var i in Order.Rows)
        {
            var (row, constant) = (rows[i], functions.Constants[i]);
            if (row.Complement is null) output.Bounds(row.Lower - constant, row.Upper - constant);
            else if (PairKind(row) is > 0 and var kind) output.Pair(kind, layout.VariablePlaces[row.Complement.Index]);
            else output.Bounds(-constant, -constant);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteVariableBounds(NlOutput output)
    {
        output.Line('b');
        foreach (var j in Order.Variables)
        {
            var (lower, upper) = (variables[j].Lower, variables[j].Upper);
            if (!(upper - lower >= 0)) variables[j].CheckBounds();
            output.Bounds(lower, upper);
        }
    }
}
