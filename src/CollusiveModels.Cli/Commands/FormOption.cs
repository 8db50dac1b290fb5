using System.CommandLine;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>The <c>--form</c> option, and the forms' names on the command line.</summary>
internal static class FormOption
{
    /// <summary>In the order in which <c>compare</c> tries them: the most used first, the dearest to build last.</summary>
    private static readonly (string Name, GameForm Form)[] Forms =
    [
        ("direct", GameForm.Direct), ("nash", GameForm.Nash), ("lower", GameForm.Lower), ("mpec", GameForm.Mpec),
        ("upper", GameForm.Upper), ("upper-frozen", GameForm.FrozenUpper), ("mpec-nlp", GameForm.MpecAsNlp),
        ("ncp", GameForm.Ncp),
    ];

    public static IEnumerable<GameForm> All => Forms.Select(entry => entry.Form);

    public static Option<string> Create(string description) =>
        new Option<string>("--form") { Description = description }.AcceptOnlyFromAmong([.. Forms.Select(entry => entry.Name)]);

    public static GameForm Parse(string name) => Forms.First(entry => entry.Name == name).Form;

    public static string Name(GameForm form) => Forms.First(entry => entry.Form == form).Name;
}
