using System.Numerics;
using CollusiveModels.Graphs;

namespace CollusiveModels.Compilation;

/// <summary>
/// The sine, cosine, exponential and logarithm of an array, in place, with vector instructions.
/// The sine and the cosine each write the other into the block that follows.
/// </summary>
internal static unsafe class ElementaryKernels
{
    /// <summary>Vector code is compiled at run time, which a shorter array does not repay.</summary>
    private const int ShortestVectorised = 256;

    public static void Apply(Operation operation, double* values, int count)
    {
        for (var k = count >= ShortestVectorised ? ApplyVectors(operation, values, count) : 0; k < count; k++)
        {
            if (operation == Operation.Sin) (values[k], values[count + k]) = Math.SinCos(values[k]);
            else if (operation == Operation.Cos) (values[count + k], values[k]) = Math.SinCos(values[k]);
            else values[k] = operation == Operation.Exp ? Math.Exp(values[k]) : Math.Log(values[k]);
        }
    }

    /// <summary>Returns how many values it did.</summary>
    private static int ApplyVectors(Operation operation, double* values, int count)
    {
        var whole = count - count % Vector<double>.Count;
        if (operation == Operation.Exp) Exp(values, whole);
        else if (operation == Operation.Log) Log(values, whole);
        else if (operation == Operation.Sin) SinCos(values, values, values + count, whole);
        else SinCos(values, values + count, values, whole);
        return whole;
    }

    private static void Exp(double* values, int count)
    {
        for (var k = 0; k < count; k += Vector<double>.Count) Vector.Exp(Vector.Load(values + k)).Store(values + k);
    }

    private static void Log(double* values, int count)
    {
        for (var k = 0; k < count; k += Vector<double>.Count) Vector.Log(Vector.Load(values + k)).Store(values + k);
    }

    private static void SinCos(double* angles, double* sines, double* cosines, int count)
    {
        for (var k = 0; k < count; k += Vector<double>.Count)
        {
            var (sine, cosine) = Vector.SinCos(Vector.Load(angles + k));
            sine.Store(sines + k);
            cosine.Store(cosines + k);
        }
    }
}
