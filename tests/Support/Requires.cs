namespace CollusiveModels.Tests.Support;

/// <summary>Skips a test whose outside tool or data is absent, unless COLLUSIVE_REQUIRE_ALL makes that a failure.</summary>
internal static class Requires
{
    /// <summary>The folder of public problems, which holds index.tsv.</summary>
    public static string PublicProblems()
    {
        var folder = Environment.GetEnvironmentVariable("COLLUSIVE_PUBLIC_PROBLEMS") ?? "";
        That(folder != "" && File.Exists(Path.Combine(folder, "index.tsv")),
            "Set COLLUSIVE_PUBLIC_PROBLEMS to the folder of public .nl problems.");
        return folder;
    }

    /// <summary>The full path of an executable on PATH.</summary>
    public static string Executable(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(found is not null, $"{name} is not on PATH.");
        return found!;
    }

    public static void That(bool present, string reason)
    {
        if (present) return;
        if (Environment.GetEnvironmentVariable("COLLUSIVE_REQUIRE_ALL") is not null) Assert.Fail(reason);
        Assert.Ignore(reason);
    }
}
