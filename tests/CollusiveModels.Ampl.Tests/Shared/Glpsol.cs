namespace CollusiveModels.Ampl.Tests;

internal static class Glpsol
{
    /// <summary>Runs a .mod file, and returns all that is printed.</summary>
    public static string Run(string path) => OutsideProgram.Run("glpsol", "--math", path).Output;
}
