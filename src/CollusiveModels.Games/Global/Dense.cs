using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CollusiveModels.Games;

/// <summary>The vector operations of the inner loops; inlined, because most vectors here have only tens of entries.</summary>
internal static class Dense
{
    /// <summary>target += factor · source, over the length of the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref var to = ref MemoryMarshal.GetReference(target);
        ref var from = ref MemoryMarshal.GetReference(source[..target.Length]);
        var (i, length) = ((nuint)0, (nuint)target.Length);
        for (var factors = Vector256.Create(factor); Vector256.IsHardwareAccelerated && i + 4 <= length; i += 4)
            (Vector256.LoadUnsafe(ref to, i) + factors * Vector256.LoadUnsafe(ref from, i)).StoreUnsafe(ref to, i);
        for (; i < length; i++) Unsafe.Add(ref to, i) += factor * Unsafe.Add(ref from, i);
    }

    /// <summary>The inner product, over the length of the first vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        ref var left = ref MemoryMarshal.GetReference(first);
        ref var right = ref MemoryMarshal.GetReference(second[..first.Length]);
        var (i, length, sums) = ((nuint)0, (nuint)first.Length, Vector256<double>.Zero);
        for (; Vector256.IsHardwareAccelerated && i + 4 <= length; i += 4)
            sums += Vector256.LoadUnsafe(ref left, i) * Vector256.LoadUnsafe(ref right, i);
        var sum = Vector256.Sum(sums);
        for (; i < length; i++) sum += Unsafe.Add(ref left, i) * Unsafe.Add(ref right, i);
        return sum;
    }
}
