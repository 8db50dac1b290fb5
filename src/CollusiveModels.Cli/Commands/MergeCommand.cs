using System.CommandLine;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary><c>collusive merge</c>.</summary>
internal static class MergeCommand
{
    public static Command Create()
    {
        var command = new Command("merge", "Join the parts of a sweep into one result.");
        var game = new GameArguments(command, withDelta: false);
        var parts = new Argument<string[]>("PART")
        {
            Description = "Files printed by `sweep --json`, or folders filled by `sweep --store`.",
            Arity = ArgumentArity.OneOrMore,
        };
        command.Add(parts);
        var output = new OutputArguments(command);
        command.SetAction(parsed =>
        {
            var errors = parsed.InvocationConfiguration.Error;
            var skipped = false;
            void Skip(string file)
            {
                errors.WriteLine($"warning: {Inert.Text(file)} is empty, and is passed over. Run its part of the sweep again.");
                skipped = true;
            }

            // Each stored point has its own discount factor.
            var sweep = SweepFile.Read(parsed.GetRequiredValue(parts), game.Read(parsed, discountFactor: 1), Skip);
            if (sweep.PlannedCount == 0 && !skipped)
                throw new ModelException("The parts hold no points. Give what `collusive sweep` printed or stored.");
            output.Prepare(parsed);
            output.Write(parsed, sweep);
            var code = SweepCommand.Conclude(sweep, sweep.Planned, errors);
            return skipped ? ExitCode.Unanswered : code;
        });
        return command;
    }
}
