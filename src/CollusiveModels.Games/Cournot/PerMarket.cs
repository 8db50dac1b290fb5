using System.Collections;
using System.Runtime.CompilerServices;

namespace CollusiveModels.Games;

/// <summary>One number for all markets (<c>15</c>), or one for each (<c>[300, 20, 50]</c>). Immutable.</summary>
[CollectionBuilder(typeof(PerMarket), nameof(Each))]
public sealed class PerMarket : IEnumerable<double>
{
    private readonly double[] values;

    private PerMarket(double[] values, bool isUniform) => (this.values, IsUniform) = (values, isUniform);

    /// <summary>Whether one number stands for all markets. It is then the only one enumerated.</summary>
    public bool IsUniform { get; }

    internal int Count => values.Length;

    /// <summary>The value in the market at this position.</summary>
    public double this[int market] => values[IsUniform ? 0 : market];

    /// <summary>The same value in all markets.</summary>
    public static PerMarket All(double value) => new([value], isUniform: true);

    /// <summary>A value for each market, in the game's order.</summary>
    public static PerMarket Each(params ReadOnlySpan<double> values) => new(values.ToArray(), isUniform: false);

    /// <inheritdoc cref="All"/>
    public static implicit operator PerMarket(double value) => All(value);

    /// <inheritdoc cref="Each"/>
    public static implicit operator PerMarket(double[] values) => Each(values);

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => values.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
