namespace CollusiveModels.Games;

/// <summary>How statuses and methods are spelt in files and on the command line.</summary>
internal static class CollusionNames
{
    public static string Name(this CollusionStatus status) => status switch
    {
        CollusionStatus.GloballyOptimal => "globally-optimal",
        CollusionStatus.LocallyOptimal => "locally-optimal",
        CollusionStatus.Feasible => "feasible",
        CollusionStatus.NoCollusion => "no-collusion",
        _ => "undecided",
    };

    public static string Name(this CollusionMethod method) => method.ToString().ToLowerInvariant();

    public static CollusionStatus? Status(string? name) => Find<CollusionStatus>(status => status.Name() == name);

    public static CollusionMethod? Method(string? name) => Find<CollusionMethod>(method => method.Name() == name);

    private static T? Find<T>(Func<T, bool> matches) where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (matches(value)) return value;
        }

        return null;
    }
}
