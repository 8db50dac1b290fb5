using System.Runtime.CompilerServices;

namespace CollusiveModels.Ampl;

/// <summary>
/// A list and a stack whose every hot member inlines. The framework's own are compiled afresh for each struct, and run
/// unoptimised for most of the time that writing a file takes.
/// </summary>
internal sealed class GrowingArray<T>(int capacity = 16) where T : unmanaged
{
    private T[] items = GC.AllocateUninitializedArray<T>(Math.Max(capacity, 1));

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref items[index];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(T item)
    {
        if (Count == items.Length) Grow();
        items[Count++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Pop() => items[--Count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Between(int start, int end) => items.AsSpan(start, end - start);

    public void Clear() => Count = 0;

    private void Grow() => Array.Resize(ref items, 2 * items.Length);
}
