namespace CollusiveModels.Ampl;

/// <summary>Reads the items of a .nl file, and knows where it is for the sake of error messages.</summary>
internal abstract class NlScanner(string path, byte[] bytes, int position)
{
    protected byte[] Bytes { get; } = bytes;

    public int Position { get; protected set; } = position;

    public int Remaining => Bytes.Length - Position;

    /// <summary>Such as "line 12".</summary>
    protected abstract string Place { get; }

    public abstract bool AtEnd();

    /// <summary>The character that opens a segment, a bound or a token of an expression.</summary>
    public abstract char Letter();

    public abstract int Integer();

    public abstract int Opcode();

    /// <summary>The value of an <c>s</c> or <c>l</c> token.</summary>
    public abstract double WholeConstant(char letter);

    public abstract string Name();

    public abstract void EndLine();

    protected abstract double AnyReal();

    public double Bound()
    {
        var value = AnyReal();
        return double.IsNaN(value) ? throw Corrupt("a number is NaN") : value;
    }

    public double Real()
    {
        var value = Bound();
        return double.IsFinite(value) ? value : throw Corrupt("a number is infinite where only a bound may be");
    }

    public int Index(int count, string what)
    {
        var index = Integer();
        return (uint)index < (uint)count ? index : throw Corrupt($"there is no {what} {index}: the header counts {count}");
    }

    /// <summary>A count of items that follow. Each takes a byte at least, so a false count costs no memory.</summary>
    public int Count()
    {
        var count = Integer();
        return (uint)count <= (uint)Remaining ? count
            : throw Corrupt($"{count} items are announced, but {Remaining} bytes are left");
    }

    public ModelException Corrupt(string problem) =>
        new(At($"{problem}. The file is cut off or corrupt; write it again."));

    public ModelException Lacks(string feature) =>
        new(At($"the model uses {feature}, which CollusiveModels does not support. "
            + "Restate that part in algebra, or give the file to a solver that takes it."));

    public string At(string problem) => $"{path}, {Place}: {problem}";
}
