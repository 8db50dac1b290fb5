using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CollusiveModels.Ampl;

/// <summary>Encodes the lines of a .nl file, text or binary, straight into a buffer.</summary>
/// <remarks>A file is written once, in a cold process, so the hot methods skip the JIT's unoptimised tier.</remarks>
internal sealed class NlOutput(Stream stream, AmplFormat format)
{
    private const int Capacity = 1 << 16;

    /// <summary>Room past the capacity for the longest line, so that only the end of a line checks for space.</summary>
    private const int Slack = 256;

    private const int CacheBits = 10;
    private const int CachedTextSize = 32;

    private readonly bool isText = format == AmplFormat.Text;
    private readonly byte[] buffer = new byte[Capacity + Slack];
    private int length;

    // Models repeat a few coefficients very often, and finding a double's shortest digits costs far more than copying them.
    private readonly double[] cachedNumbers = new double[1 << CacheBits];
    private readonly byte[] cachedLengths = new byte[1 << CacheBits];
    private readonly byte[] cachedTexts = new byte[CachedTextSize << CacheBits];

    private static ReadOnlySpan<uint> PowersOfTen =>
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];

    /// <summary>A line such as <c>r</c>, or the bound code <c>3</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Line(char letter)
    {
        Letter(letter);
        EndLine();
    }

    /// <summary>A line such as <c>v12</c> or <c>C3</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Line(char letter, int value)
    {
        Letter(letter);
        Integer(value);
        EndLine();
    }

    /// <summary>A line such as <c>J3 2</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Line(char letter, int first, int second)
    {
        Letter(letter);
        Integer(first);
        Space();
        Integer(second);
        EndLine();
    }

    public void Operator(NlOpcode opcode) => Line('o', (int)opcode);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Constant(double value)
    {
        Letter('n');
        Real(value);
        EndLine();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int count)
    {
        Integer(count);
        EndLine();
    }

    /// <summary>A line <c>index value</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Entry(int index, double value)
    {
        Integer(index);
        Space();
        Real(value);
        EndLine();
    }

    /// <summary>A line of the r or b segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bounds(double lower, double upper)
    {
        var (hasLower, hasUpper) = (lower > double.NegativeInfinity, upper < double.PositiveInfinity);
        Letter(lower == upper ? '4' : hasLower ? hasUpper ? '0' : '2' : hasUpper ? '1' : '3');
        if (hasLower)
        {
            Space();
            Real(lower);
        }
        if (hasUpper && lower != upper)
        {
            Space();
            Real(upper);
        }
        EndLine();
    }

    /// <summary>The line of the r segment that pairs a row with a variable.</summary>
    public void Pair(int kind, int variable)
    {
        Letter('5');
        Space();
        WholeEntry(kind, variable + 1);
    }

    public void WholeEntry(int index, int value)
    {
        Integer(index);
        Space();
        Count(value);
    }

    /// <summary>Opens a defined variable that has no linear part and may have several users.</summary>
    public void Definition(int variable)
    {
        Letter('V');
        Integer(variable);
        Space();
        WholeEntry(0, 0);
    }

    public void Suffix(int kind, int count, string name)
    {
        Letter('S');
        Integer(kind);
        Space();
        Integer(count);
        Space();
        if (!isText) Integer(name.Length);
        Flush();
        stream.Write(Encoding.ASCII.GetBytes(name));
        EndLine();
    }

    public void Flush()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Letter(char letter) => buffer[length++] = (byte)letter;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Space()
    {
        if (isText) Letter(' ');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndLine()
    {
        if (isText) Letter('\n');
        if (length >= Capacity) Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Integer(int value)
    {
        if (!isText)
        {
            BinaryPrimitives.WriteInt32LittleEndian(buffer.AsSpan(length), value);
            length += sizeof(int);
            return;
        }

        if (value < 0) Letter('-');
        var rest = (uint)(value < 0 ? -value : value);
        var bytes = buffer;
        var end = length += rest < 10 ? 1 : rest < 100 ? 2 : DigitCount(rest);
        for (; rest >= 10; rest /= 10) bytes[--end] = (byte)('0' + rest % 10);
        bytes[end - 1] = (byte)('0' + rest);
    }

    /// <summary>1233/4096 is log₁₀ 2, so the count of bits gives the count of digits to within one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DigitCount(uint value)
    {
        var atLeast = ((BitOperations.Log2(value) + 1) * 1233) >> 12;
        return atLeast + (value >= PowersOfTen[atLeast] ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Real(double value)
    {
        if (!isText)
        {
            BinaryPrimitives.WriteDoubleLittleEndian(buffer.AsSpan(length), value);
            length += sizeof(double);
        }
        else if (value == (int)value)
        {
            Integer((int)value);
        }
        else
        {
            // Fibonacci hashing. An empty slot holds 0, which never gets here.
            var slot = (int)((BitConverter.DoubleToUInt64Bits(value) * 0x9E3779B97F4A7C15) >> (64 - CacheBits));
            if (cachedNumbers[slot] != value) Cache(value, slot);
            cachedTexts.AsSpan(slot * CachedTextSize, CachedTextSize).CopyTo(buffer.AsSpan(length));
            length += cachedLengths[slot];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cache(double value, int slot)
    {
        value.TryFormat(cachedTexts.AsSpan(slot * CachedTextSize, CachedTextSize), out var written, "r",
            NumberFormatInfo.InvariantInfo);
        (cachedNumbers[slot], cachedLengths[slot]) = (value, (byte)written);
    }
}
