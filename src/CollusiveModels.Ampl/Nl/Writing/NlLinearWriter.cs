using System.Runtime.CompilerServices;

namespace CollusiveModels.Ampl;

/// <summary>Writes the k, J and G segments: the sparsity of the rows and the objective, with their linear coefficients.</summary>
internal sealed class NlLinearWriter(NlLayout layout, NlOutput output)
{
    private readonly NlFunctions functions = layout.Functions;
    private readonly int[] places = new int[layout.VariablePlaces.Length];
    private readonly double[] coefficientAt = new double[layout.VariablePlaces.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write()
    {
        var entries = new int[places.Length];
        for (var i = 0; i < functions.Objective; i++)
        {
            foreach (var j in functions.Variables(i)) entries[layout.VariablePlaces[j]]++;
        }

        output.Line('k', entries.Length - 1);
        for (int place = 0, total = 0; place < entries.Length - 1; place++) output.Count(total += entries[place]);
        foreach (var i in layout.Order.Rows) Write('J', layout.RowPlaces[i], i);
        Write('G', 0, functions.Objective);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write(char letter, int number, int function)
    {
        var variables = functions.Variables(function);
        if (variables.IsEmpty) return;
        var coefficients = functions.Coefficients(function);
        for (var k = 0; k < variables.Length; k++)
            coefficientAt[places[k] = layout.VariablePlaces[variables[k]]] = coefficients[k];
        Array.Sort(places, 0, variables.Length);
        output.Line(letter, number, variables.Length);
        for (var k = 0; k < variables.Length; k++) output.Entry(places[k], coefficientAt[places[k]]);
    }
}
