using CollusiveModels.Solvers;

namespace CollusiveModels.Games;

/// <summary>The methods that solve one model: direct, mpec and ncp.</summary>
internal static class SingleSolve
{
    /// <summary>Near enough for Newton's method to take over.</summary>
    private const double GuessTolerance = 1e-4;

    public static LocalAnswer Run(Cartel cartel, GameForm kind, double[][] start, Effort effort)
    {
        effort.Record(new CollusionStep(0, effort.Elapsed, cartel.Value(start)));
        var form = Formulate(cartel, kind, start, effort);
        var result = effort.Solve(form.Model);
        var answer = LocalAnswer.From(cartel, form, result, start);
        effort.Record(new CollusionStep(result.Iterations, effort.Elapsed, cartel.Value(answer.Plan)));
        return answer;
    }

    public static Formulation Formulate(Cartel cartel, GameForm kind, double[][] start, Effort effort) =>
        (kind, cartel.Stage) switch
        {
            (GameForm.Ncp, _) => NcpForm.Of(cartel, Guess(cartel, start, effort)),
            (GameForm.Mpec, _) => MpecForm.Of(cartel, start),
            (GameForm.MpecAsNlp, _) => MpecForm.AsNlp(MpecForm.Of(cartel, start)),
            (GameForm.Direct, CournotStage) => CournotModel.Direct(cartel, start),
            (GameForm.Direct, _) => new DirectForm(cartel, start).Formulation,
            (GameForm.Lower, CournotStage) => new LowerForm(cartel, start).Formulation,
            (GameForm.Upper or GameForm.FrozenUpper, CournotStage) =>
                new UpperForm(cartel, start, kind == GameForm.FrozenUpper).Formulation,
            _ => throw new ModelException($"{kind} needs the structure of a CournotGame. For this game use Direct, Mpec or Ncp."),
        };

    /// <summary>
    /// (13) holds at saddles too, and Newton's method cannot tell them from maxima. A coarse ascent picks the maximum.
    /// </summary>
    private static PrimalDualGuess Guess(Cartel cartel, double[][] start, Effort effort)
    {
        var form = new DirectForm(cartel, start);
        var result = effort.SolveWith(
            new InteriorPointSolver(new InteriorPointOptions { Tolerance = GuessTolerance }), form.Formulation.Model);
        if (!result.HasDuals || !result.Duals!.Concat(result.Point!).All(double.IsFinite)) return new PrimalDualGuess(start, []);
        var guess = form.Guess(result);
        return cartel.Assess(guess.Plan).LogObjective is null ? new PrimalDualGuess(start, []) : guess;
    }
}
