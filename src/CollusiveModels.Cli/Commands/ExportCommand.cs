using System.CommandLine;
using CollusiveModels.Ampl;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary><c>collusive export</c>: writes one form of a game for another solver.</summary>
internal static class ExportCommand
{
    public static Command Create()
    {
        var command = new Command("export", "Write a game as a .nl file for a solver executable, or as AMPL text for NEOS.");
        var game = new GameArguments(command);
        var form = FormOption.Create("The model to write.");
        form.Required = true;
        var output = new Option<string>(
            "--output", "-o")
        { Description = "The file to write: FILE.nl or FILE.mod.", HelpName = "FILE", Required = true };
        var start = new Option<string>(
            "--start")
        { Description = "A saved result, or a list of quantities, to start the model from.", HelpName = "FILE" };
        var binary = new Option<bool>("--binary") { Description = "Write the binary form of .nl." };
        foreach (var option in new Option[] { form, output, start, binary }) command.Add(option);

        command.SetAction(parsed =>
        {
            var path = parsed.GetRequiredValue(output);
            var isNl = path.EndsWith(".nl", StringComparison.OrdinalIgnoreCase);
            if (!isNl && !path.EndsWith(".mod", StringComparison.OrdinalIgnoreCase))
                throw new ModelException($"--output is \"{path}\", which names no format. End it in .nl or .mod.");
            if (!isNl && parsed.GetValue(binary))
                throw new ModelException("--binary is for .nl files. Leave it out, or write FILE.nl.");

            var quantities = parsed.GetValue(start) is { } file ? ResultFile.ReadQuantities(file) : null;
            var model = game.Read(parsed).Formulate(FormOption.Parse(parsed.GetRequiredValue(form)), quantities).Model;
            if (isNl)
                model.WriteNl(path, new NlOptions { Format = parsed.GetValue(binary) ? AmplFormat.Binary : AmplFormat.Text });
            else model.WriteMod(path);
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Wrote {Inert.Text(path)}: {model.AllVariables.Count} variables and {model.AllConstraints.Count} rows, " +
                $"of which {model.AllConstraints.Count(row => row.Complement is not null)} are complementarity pairs.");
            return ExitCode.Answered;
        });
        return command;
    }
}
