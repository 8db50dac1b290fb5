namespace CollusiveModels.Games;

/// <summary>Random points of a strategy set's bounding box.</summary>
internal static class Sampling
{
    /// <summary>Where a bound is missing, the box ends at this many times the size of the given value.</summary>
    private const double Reach = 4;

    public static double[] Around(IReadOnlyList<Variable> variables, double[] values, Random random) =>
        [.. variables.Zip(values, (variable, value) =>
        {
            var reach = Reach * (value == 0 ? 1 : Math.Abs(value));
            var lower = double.IsFinite(variable.Lower) ? variable.Lower : value - reach;
            var upper = double.IsFinite(variable.Upper) ? variable.Upper : value + reach;

            // Half of the draws stay close, in case the bounds are far wider than the region that matters.
            if (random.Next(2) == 0) (lower, upper) = (Math.Max(lower, value - reach), Math.Min(upper, value + reach));
            return lower + random.NextDouble() * (upper - lower);
        })];
}
