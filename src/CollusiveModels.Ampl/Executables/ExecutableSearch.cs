namespace CollusiveModels.Ampl;

/// <summary>Finds a program as a shell would.</summary>
internal static class ExecutableSearch
{
    /// <summary>The full path of a program given by path, or by name on PATH; null if there is none.</summary>
    public static string? Find(string nameOrPath)
    {
        string[] extensions = OperatingSystem.IsWindows() ? [".exe", ".cmd", ".bat", ""] : [""];
        var folders = IsPath(nameOrPath) ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        var found = folders.SelectMany(folder => extensions.Select(extension => Path.Combine(folder, nameOrPath + extension)))
            .FirstOrDefault(File.Exists);
        return found is null ? null : Path.GetFullPath(found);
    }

    public static string NotFound(string nameOrPath) => IsPath(nameOrPath)
        ? $"The solver {nameOrPath} does not exist. Check the path."
        : $"The solver '{nameOrPath}' is not on PATH. Install it, or give the path of its executable.";

    private static bool IsPath(string nameOrPath) => Path.GetFileName(nameOrPath) != nameOrPath;
}
