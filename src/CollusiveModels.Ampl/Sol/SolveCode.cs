namespace CollusiveModels.Ampl;

/// <summary>Translates between AMPL's solve_result_num and this library's verdicts.</summary>
internal static class SolveCode
{
    /// <summary>Only a result that the check against the model confirms gets a code below 100.</summary>
    public static int Of(Result result) => result.IsSolved ? 0 : result.StopReason switch
    {
        // Callers take 100 for "probably solved", which a saddle point is known not to be.
        StopReason.Converged => result.Outcome.IsSaddle ? 505 : 100,
        StopReason.Infeasible => 200,
        StopReason.LocallyInfeasible => 201,
        StopReason.Unbounded => 300,
        StopReason.IterationLimit => 400,
        StopReason.TimeLimit => 401,
        StopReason.Cancelled => 402,
        StopReason.EvaluationError => 501,
        StopReason.Stalled => 502,
        StopReason.Unsupported => 503,
        StopReason.ClaimRejected => 504,
        _ => 500,
    };

    /// <summary>The code's ranges say neither which limit was reached nor whether infeasibility was proved.</summary>
    public static StopReason Reason(int code, string message, Model model) => code switch
    {
        < 200 => StopReason.Converged,
        < 300 => model.Kind == ModelKind.LinearProgram ? StopReason.Infeasible : StopReason.LocallyInfeasible,
        < 400 => StopReason.Unbounded,
        < 500 => message.Contains("time", StringComparison.OrdinalIgnoreCase) ? StopReason.TimeLimit : StopReason.IterationLimit,
        _ => StopReason.SolverFailed,
    };
}
