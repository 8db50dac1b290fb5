namespace CollusiveModels.OrTools.Linear;

/// <summary>constant + Σ coefficient·column.</summary>
internal sealed class LinearForm
{
    public Dictionary<int, double> Terms { get; } = [];

    public double Constant { get; set; }

    public static LinearForm Of(int column, double coefficient = 1) => new LinearForm().Add(column, coefficient);

    public LinearForm Add(int column, double coefficient)
    {
        if (coefficient != 0) Terms[column] = Terms.GetValueOrDefault(column) + coefficient;
        return this;
    }

    public LinearForm Add(LinearForm other, double factor)
    {
        foreach (var (column, coefficient) in other.Terms) Add(column, factor * coefficient);
        Constant += factor * other.Constant;
        return this;
    }

    public double ValueAt(double[] columns)
    {
        var sum = Constant;
        foreach (var (column, coefficient) in Terms) sum += coefficient * columns[column];
        return sum;
    }

    public bool IsFinite() => double.IsFinite(Constant) && Terms.Values.All(double.IsFinite);
}
