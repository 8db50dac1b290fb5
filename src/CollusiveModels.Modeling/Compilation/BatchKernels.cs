using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>Runs a batch on the workspace. The common operations have a loop of their own.</summary>
internal static unsafe class BatchKernels
{
    public static void Values(Batch batch, double* work)
    {
        var count = batch.Count;
        var value = work + batch.Start;
        fixed (int* a = batch.A, b = batch.B, c = batch.C)
        {
            switch (batch.Operation)
            {
                case Operation.Sum:
                    Sums(batch, work, a, b);
                    break;
                case Operation.Multiply:
                    for (var k = 0; k < count; k++) value[k] = work[a[k]] * work[b[k]];
                    break;
                case Operation.Square:
                    for (var k = 0; k < count; k++) value[k] = work[a[k]] * work[a[k]];
                    break;
                case Operation.Divide:
                    for (var k = 0; k < count; k++) value[k] = work[a[k]] / work[b[k]];
                    break;
                case Operation.Power:
                    for (var k = 0; k < count; k++) value[k] = Calculus.Power(work[a[k]], work[b[k]]);
                    break;
                case Operation.If:
                    for (var k = 0; k < count; k++) value[k] = Calculus.Choose(work[a[k]], work[b[k]], work[c[k]]);
                    break;
                case Operation.Sin or Operation.Cos or Operation.Exp or Operation.Log:
                    for (var k = 0; k < count; k++) value[k] = work[a[k]];
                    ElementaryKernels.Apply(batch.Operation, value, count);
                    break;
                default:
                    for (var k = 0; k < count; k++) value[k] = Calculus.Value(batch.Operation, work[a[k]], work[b[k]]);
                    break;
            }
        }
    }

    /// <summary>Fills in the stored partial derivatives, once the values are there.</summary>
    public static void Derivatives(Batch batch, double* work)
    {
        var (count, operation, stored) = (batch.Count, batch.Operation, batch.StoredPartials);

        // The sine and the cosine left their one stored partial behind with their values.
        if (stored <= 1) return;
        var value = work + batch.Start;
        fixed (int* a = batch.A, b = batch.B)
        {
            for (var k = 0; k < count; k++)
            {
                var partials = operation == Operation.If ? (work[a[k]] != 0 ? new Partials(1, 0) : new Partials(0, 1))
                    : batch.HasFixedExponent ? Calculus.BaseDerivatives(work[a[k]], work[b[k]], value[k])
                    : Calculus.Derivatives(operation, work[a[k]], work[b[k]], value[k]);
                value[count + k] = partials.A;
                value[2 * count + k] = partials.AA;
                if (stored == 2) continue;
                value[3 * count + k] = partials.B;
                value[4 * count + k] = partials.AB;
                value[5 * count + k] = partials.BB;
            }
        }
    }

    private static void Sums(Batch batch, double* work, int* ends, int* slots)
    {
        var value = work + batch.Start;
        fixed (double* coefficients = batch.Coefficients, constants = batch.Constants)
        {
            for (int k = 0, term = 0, count = batch.Count; k < count; k++)
            {
                var total = constants[k];
                for (var end = ends[k]; term < end; term++) total += coefficients[term] * work[slots[term]];
                value[k] = total;
            }
        }
    }
}
