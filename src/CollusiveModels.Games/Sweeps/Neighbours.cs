using static System.FormattableString;

namespace CollusiveModels.Games;

/// <summary>
/// What solved points say about another. By Proposition 2, the sustainable plans only grow with δ. Thread-safe.
/// </summary>
internal sealed class Neighbours
{
    private const int Halvings = 12;

    private readonly List<CollusionResult> solved = [];

    public void Add(CollusionResult result)
    {
        lock (solved) solved.Add(result);
    }

    /// <summary>
    /// A proof for more patient firms holds here too, if it rules collusion out or its plan is still sustainable.
    /// </summary>
    public CollusionResult? Inherit(CournotGame game, double gap)
    {
        bool IsAsPatient(CollusionResult other) =>
            other.Game.Data.Delta.Zip(game.Data.Delta).All(pair => pair.First >= pair.Second);
        foreach (var other in Snapshot().Where(IsAsPatient))
        {
            var source = Invariant($"Proved at delta = {other.Game.Delta}");
            var finding = other switch
            {
                { Status: CollusionStatus.NoCollusion } =>
                    new Finding(
                        other.Status, null, null, $"{source}, and less patience only rules out more plans. {other.Explanation}"),
                { Status: CollusionStatus.GloballyOptimal, Collusive: { } plan }
                    when other.Gap <= gap && new Bargain(game.Data, other.Nash).Accepts(plan) =>
                    new Finding(other.Status, plan, other.UpperBound, $"{source}, and that plan is still sustainable."),
                _ => null,
            };
            if (finding is not null)
                return new CollusionResult(game, CollusionMethod.Auto, other.Nash, finding, [], TimeSpan.Zero);
        }

        return null;
    }

    /// <summary>The better of the nearest plans on either side, drawn towards Nash until it is sustainable.</summary>
    public Plan? Start(CournotGame game)
    {
        var known = Snapshot().Where(other => other.Collusive is not null).ToArray();
        if (known.Length == 0) return null;
        var bargain = new Bargain(game.Data, known[0].Nash);
        CollusionResult?[] nearest =
        [
            known.Where(other => other.Game.Delta <= game.Delta).MaxBy(other => other.Game.Delta),
            known.Where(other => other.Game.Delta > game.Delta).MinBy(other => other.Game.Delta),
        ];
        return nearest.OfType<CollusionResult>().Select(other => Sustainable(bargain, other.Collusive!)).OfType<Plan>()
            .MaxBy(bargain.LogObjective);
    }

    private static Plan? Sustainable(Bargain bargain, Plan plan)
    {
        if (bargain.Accepts(plan)) return plan;
        var (low, high, best) = (0.0, 1.0, (Plan?)null);
        for (var step = 0; step < Halvings; step++)
        {
            var share = (low + high) / 2;
            var trial = bargain.Project(
                [.. bargain.Nash.Sales.Zip(plan.Sales, (from, to) => from.Zip(to, (a, b) => a + share * (b - a)).ToArray())]);
            if (bargain.Accepts(trial)) (low, best) = (share, trial);
            else high = share;
        }

        return best;
    }

    private CollusionResult[] Snapshot()
    {
        lock (solved) return [.. solved];
    }
}
