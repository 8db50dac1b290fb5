using CollusiveModels.OrTools;
using CollusiveModels.Solvers;
using static CollusiveModels.Algebra;

namespace CollusiveModels.Games;

/// <summary>Finds a sustainable plan at which every player earns more than at Nash: the start of every local method.</summary>
internal static class ParetoSearch
{
    private const int Halvings = 30;
    private const int FallbackStarts = 5;

    /// <summary>Null proves nothing.</summary>
    public static double[][]? Find(Cartel cartel, Effort effort)
    {
        if (AscentTarget(cartel, effort) is { } target && LineSearch(cartel, target) is { } plan) return plan;
        var random = new Random(1);
        for (var attempt = 0; attempt < FallbackStarts && !effort.IsOver; attempt++)
        {
            double[][] sample =
                [.. cartel.Players.Select(player => Sampling.Around(player.Strategy, cartel.Nash[player.Index], random))];
            var start = cartel.Stage.Project(Cartel.Blend(cartel.Nash, sample, 0.05 * attempt));
            if (cartel.Stage.Payoffs(start).All(double.IsFinite) && LargestLeastGain(cartel, start, effort) is { } found)
                return found;
        }

        return null;
    }

    /// <summary>
    /// LP (9): maximise τ with ∇ψ_f(q^N)·(q − q^N) ≥ τ for all f and q ∈ X, where ψ = π − (1 − δ) π*. At Nash the
    /// gradient of ψ is that of π in the player's own variables, and δ times that in its rivals'.
    /// </summary>
    private static double[][]? AscentTarget(Cartel cartel, Effort effort)
    {
        var game = cartel.Stage.Game;
        var copy = new GameCopy(game, "improvement", cartel.Nash);
        var (model, nash, atNash) = (copy.Model, game.Flatten(cartel.Nash), new Profile(game, cartel.Nash));
        Variable[] q = [.. model.AllVariables];

        // A box around Nash keeps the LP bounded where X is not.
        var reach = nash.Average(Math.Abs) is > 0 and var mean ? mean : 1;
        foreach (var (x, at) in q.Zip(nash))
        {
            x.Between(Math.Max(x.Lower, at - Math.Max(reach, Math.Abs(at))),
                Math.Min(x.Upper, at + Math.Max(reach, Math.Abs(at))));
        }

        copy.AddStrategySets();
        var tau = model.Variable("tau");
        foreach (var player in game.Players)
        {
            double[] slopes = [.. Gradient(player.Payoff!, game.Model.AllVariables).Select(slope => atNash[slope])];
            if (!slopes.All(double.IsFinite)) return null;
            model.Constraint($"ascent[{player}]", tau <= Sum(game.Model.AllVariables, x =>
                (player.Chooses(x) ? 1 : cartel.Delta(player)) * slopes[x.Index] * (q[x.Index] - nash[x.Index])));
        }

        model.Maximize(tau);
        var result = effort.SolveWith(new OrToolsSolver(), model);
        return result.IsSolved && result.Objective > 0 ? copy.Formulation.Read(result) : null;
    }

    /// <summary>Halves the step from Nash for as long as the log objective rises.</summary>
    private static double[][]? LineSearch(Cartel cartel, double[][] target)
    {
        var best = (Plan: (double[][]?)null, Value: double.NegativeInfinity);
        for (var halving = 0; halving < Halvings; halving++)
        {
            var plan = cartel.Settle(Cartel.Blend(cartel.Nash, target, Math.ScaleB(1, -halving)));
            var value = cartel.Value(plan);
            if (value > best.Value) best = (plan, value);
            else if (best.Plan is not null) break;
        }

        return best.Plan;
    }

    /// <summary>
    /// (9) is sufficient, not necessary: it misses a player that is idle at Nash. This maximises the least slack in (7).
    /// </summary>
    private static double[][]? LargestLeastGain(Cartel cartel, double[][] start, Effort effort)
    {
        var copy = new GameCopy(cartel.Stage.Game, "least gain", start);
        copy.AddStrategySets();
        var least = copy.Model.Variable("least");
        foreach (var f in cartel.Players)
        {
            var (delta, deviation) = (cartel.Delta(f), DirectForm.AddDeviationBound(copy, cartel, f, start));
            copy.Model.Constraint($"slack[{f}]",
                least <= copy.Planned[f.Index].Payoff - (1 - delta) * deviation - delta * cartel.NashPayoffs[f.Index]);
        }

        copy.Model.Maximize(least);
        var result = effort.SolveWith(new InteriorPointSolver(), copy.Model);
        return result.Objective > 0 && cartel.Stage.Project(copy.Formulation.Read(result)) is var plan
            && double.IsFinite(cartel.Value(plan)) ? plan : null;
    }
}
