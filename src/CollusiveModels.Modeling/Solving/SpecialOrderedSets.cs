namespace CollusiveModels;

/// <summary>
/// AMPL's special ordered sets. Variables with the same <c>sosno</c> form a set, ordered by <c>ref</c>: of a positive
/// set one member may be nonzero, of a negative set two neighbours. AMPL's own <c>sos</c> sets are of the second kind.
/// </summary>
internal static class SpecialOrderedSets
{
    public static bool AreIn(Model model) =>
        model.AllSuffixes.Any(suffix => suffix.Name is "sosno" or "sos" && suffix.OnVariables.Values.Any(set => set != 0));

    /// <summary>The largest value that would have to be 0, with its variable.</summary>
    public static (double Size, int Variable) Violation(Model model, double[] point)
    {
        var worst = (Size: 0.0, Variable: -1);
        foreach (var suffix in model.AllSuffixes.Where(suffix => suffix.Name is "sosno" or "sos"))
        {
            var order = model.AllSuffixes.FirstOrDefault(other =>
                other.Name == (suffix.Name == "sos" ? "sosref" : "ref"))?.OnVariables ?? [];
            foreach (var set in suffix.OnVariables.Where(member => member.Value != 0).GroupBy(member =>
                member.Value, member => member.Key))
            {
                int[] members = [.. set.OrderBy(order.GetValueOrDefault).ThenBy(index => index)];
                double Size(int position) => position >= 0 && position < members.Length ? Math.Abs(point[members[position]]) : 0;
                var largest = Enumerable.Range(0, members.Length).MaxBy(Size);
                var partner = suffix.Name == "sosno" && set.Key > 0 ? largest : Size(largest - 1) > Size(largest + 1)
                    ? largest - 1
                    : largest + 1;
                for (var position = 0; position < members.Length; position++)
                {
                    if (position != largest && position != partner && Size(position) > worst.Size)
                        worst = (Size(position), members[position]);
                }
            }
        }

        return worst;
    }
}
