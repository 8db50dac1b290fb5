namespace CollusiveModels.Games;

/// <summary>A symmetric matrix of the order of the firms, factored as L Lᵀ in place: no allocation, and failure is an answer.</summary>
internal sealed class SmallCholesky(int order)
{
    private readonly double[] entries = new double[order * order];

    /// <summary>An entry of the lower triangle.</summary>
    public ref double this[int row, int column] => ref entries[row * order + column];

    /// <summary>Returns false, leaving the entries spoilt, unless the matrix is positive definite.</summary>
    public bool Factor()
    {
        for (var i = 0; i < order; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = this[i, j];
                for (var k = 0; k < j; k++) sum -= this[i, k] * this[j, k];
                if (j == i && !(sum > 0)) return false;
                this[i, j] = j == i ? Math.Sqrt(sum) : sum / this[j, j];
            }
        }

        return true;
    }

    /// <summary>Overwrites the right-hand side with the solution.</summary>
    public void Solve(Span<double> vector)
    {
        for (var i = 0; i < order; i++)
        {
            for (var k = 0; k < i; k++) vector[i] -= this[i, k] * vector[k];
            vector[i] /= this[i, i];
        }

        for (var i = order - 1; i >= 0; i--)
        {
            vector[i] /= this[i, i];
            for (var k = 0; k < i; k++) vector[k] -= this[i, k] * vector[i];
        }
    }
}
