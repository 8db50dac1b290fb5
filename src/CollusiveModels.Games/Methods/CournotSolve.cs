namespace CollusiveModels.Games;

/// <summary>Runs a method on a Cournot game, and rechecks what it finds in the game's own units.</summary>
internal static class CournotSolve
{
    public static CollusionResult Run(CournotGame game, Effort effort)
    {
        var start = effort.Options.Start is { } given ? game.Evaluate(given).Sales : null;
        var (bargain, finding) = effort.Options.Method == CollusionMethod.Auto
            ? Globally(game, start, effort)
            : Locally(game, start, effort);
        return new CollusionResult(game, effort.Options.Method, bargain.Nash,
            Recheck(bargain, finding, effort.Options.Gap), effort.History, effort.Elapsed);
    }

    /// <summary>The game in given units, with its equilibrium from the MCP, or market by market should that fall short.</summary>
    public static Cartel CartelOf(CournotGame game, Units units, Effort effort)
    {
        var stage = new CournotStage(game, units);
        return new Cartel(stage, NashEquilibrium.Of(stage, effort) ?? units.Scale(NashByMarket.Solve(game.Data).Sales));
    }

    /// <summary>
    /// The user's start once checked, or else one of our own, in the stage's units. Without one, what the global search
    /// concluded.
    /// </summary>
    public static (double[][]? Start, Finding? Verdict) FindStart(Cartel cartel, double[][]? given, Effort effort)
    {
        var stage = (CournotStage)cartel.Stage;
        if (given is not null)
        {
            return (cartel.AcceptStart(stage.Units.Scale(given), stage.Source.Check(stage.Source.Evaluate(given)).StartFault),
                null);
        }

        if (ParetoSearch.Find(cartel, effort) is { } found) return (found, null);

        // Any plan will do, so the gap is wide open.
        var verdict = GlobalSearch.Run(
            BargainOf(cartel), Settings(stage.Source, effort) with { Gap = 1e3 }, effort.CancellationToken);
        return (verdict.Plan is { } plan ? stage.Units.Scale(plan.Sales) : null, verdict);
    }

    private static (Bargain, Finding) Globally(CournotGame game, double[][]? start, Effort effort)
    {
        if (effort.Options.Solver is { } solver and not Solvers.BuiltinSolver)
        {
            throw new ModelException(
                $"The global search cannot run on {solver.Name}. Leave the solver out, or choose a local method such as direct.");
        }

        var bargain = new Bargain(game.Data, NashByMarket.Solve(game.Data));
        var trace = new SearchTrace(effort);
        var finding = GlobalSearch.Run(
            bargain, Settings(game, effort) with { Start = start, Progress = trace.Observe }, effort.CancellationToken);
        if (start is not null && finding.Status == CollusionStatus.Undecided && bargain.Project(start) is var given
            && bargain.Accepts(given))
        {
            finding = new(CollusionStatus.Feasible, given, finding.UpperBound, "The search ended with no plan but the start.");
        }

        trace.Close(finding.Plan is { } plan ? bargain.LogObjective(plan) : null, finding.UpperBound);
        return (bargain, finding);
    }

    private static (Bargain, Finding) Locally(CournotGame game, double[][]? given, Effort effort)
    {
        var units = Units.Typical(game.Data);
        var cartel = CartelOf(game, units, effort);
        var bargain = BargainOf(cartel);
        var (start, verdict) = FindStart(cartel, given, effort);
        if (start is null) return (bargain, verdict!);

        var answer = effort.Options.Method switch
        {
            CollusionMethod.Lower => LowerBounding.Run(cartel, start, effort),
            CollusionMethod.Upper => PenaltySequence.Run(cartel, start, effort),
            CollusionMethod.Ncp => SingleSolve.Run(cartel, GameForm.Ncp, start, effort),
            CollusionMethod.Mpec => SingleSolve.Run(cartel, GameForm.Mpec, start, effort),
            _ => SingleSolve.Run(cartel, GameForm.Direct, start, effort),
        };
        if (answer.HasFailed) return (bargain, new Finding(answer.Status, null, null, answer.Explanation));
        var finding = new Finding(answer.Status, new Plan(game.Data, units.Unscale(answer.Plan)), null, answer.Explanation);
        return (bargain, answer.IsStationary && game.IsKnownConvex() ? ByConvexity(game, bargain, finding, effort) : finding);
    }

    /// <summary>
    /// Proposition 4 makes an exact KKT point global. The point is inexact, so the bound that goes with the claim is computed.
    /// </summary>
    private static Finding ByConvexity(CournotGame game, Bargain bargain, Finding local, Effort effort)
    {
        var settings = Settings(game, effort) with { Start = local.Plan!.Sales, Gap = effort.Options.Gap / 2 };
        var bound = GlobalSearch.Run(bargain, settings, effort.CancellationToken).UpperBound;
        return bound - bargain.LogObjective(local.Plan) <= effort.Options.Gap
            ? new(CollusionStatus.GloballyOptimal, local.Plan, bound,
                "Condition (14) holds, so by Proposition 4 the problem is convex and this optimum is global.")
            : local;
    }

    private static Finding Recheck(Bargain bargain, Finding finding, double gap)
    {
        if (!bargain.HasExactThreat)
        {
            return new(CollusionStatus.Undecided, null, null,
                "The Nash equilibrium could not be computed accurately enough. Look for slopes or capacities of extreme size.");
        }

        if (finding.Plan is not { } plan) return finding;
        if (!bargain.Accepts(plan))
        {
            return new(CollusionStatus.Undecided, null, finding.UpperBound,
                "The method's plan failed the final check of sustainability.");
        }

        return finding.Status == CollusionStatus.GloballyOptimal && !(finding.UpperBound - bargain.LogObjective(plan) <= gap)
            ? finding with
            {
                Status = CollusionStatus.Feasible,
                Explanation =
                "The bound is not within the gap of the plan's value."
            }
            : finding;
    }

    private static Bargain BargainOf(Cartel cartel)
    {
        var stage = (CournotStage)cartel.Stage;
        return new Bargain(stage.Source.Data, new Plan(stage.Source.Data, stage.Units.Unscale(cartel.Nash)));
    }

    private static GlobalSettings Settings(CournotGame game, Effort effort) => new()
    {
        Gap = effort.Options.Gap,
        TimeLimit = effort.Remaining,
        MaxThreads = effort.Options.MaxThreads,
        FirmNames = [.. game.Firms.Select(firm => firm.Name)],
    };
}
