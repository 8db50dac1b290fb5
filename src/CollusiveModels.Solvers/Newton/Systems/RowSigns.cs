namespace CollusiveModels.Solvers.Newton;

/// <summary>
/// An equation may be written with either sign, but a proximal term only helps a row that rises with its variable.
/// This chooses the signs that make the Jacobian look most like that of a monotone system.
/// </summary>
internal static class RowSigns
{
    public static double[] For(ComplementaritySystem system, double[] jacobian)
    {
        var (pattern, signs) = (system.Jacobian, new double[system.Size]);
        var multiplierRows = new Dictionary<(int Row, int Column), double>();
        for (var i = 0; i < signs.Length; i++) signs[i] = system.IsEquation[i] ? Math.Sign(jacobian[pattern.Starts[i]]) : 1;
        for (var j = 0; j < signs.Length; j++)
        {
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
                if (signs[pattern.Rows[k]] == 0) multiplierRows[(pattern.Rows[k], j)] = jacobian[k];
        }

        // With nothing on the diagonal, the row should be the negative of its column.
        for (var j = 0; j < signs.Length; j++)
        {
            if (signs[j] != 0) continue;
            var symmetry = 0.0;
            for (var k = pattern.Starts[j]; k < pattern.Starts[j + 1]; k++)
                symmetry += signs[pattern.Rows[k]] * jacobian[k] * multiplierRows.GetValueOrDefault((j, pattern.Rows[k]));
            signs[j] = symmetry > 0 ? -1 : 1;
        }
        return signs;
    }
}
