using System.Text.Json;
using CollusiveModels.Ampl;
using CollusiveModels.Games;

namespace CollusiveModels.Cli;

/// <summary>A column of a comparison.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Form">The form that it answers, or where else it came from.</param>
/// <param name="Plan">Its quantities; null if the solver left none.</param>
/// <param name="Message">What its solver said.</param>
internal sealed record Entrant(string Name, string Form, Plan? Plan, string Message = "");

/// <summary>Takes the quantities out of result files, working out which form of the game each one answers.</summary>
internal sealed class EntrantReader(CournotGame game, GameForm? givenForm)
{
    private readonly Dictionary<GameForm, Formulation?> formulations = [];

    public Entrant Read(string path, string name)
    {
        if (IsJson(path)) return new Entrant(name, "JSON", ReadJson(path));

        // Forms can have the same size, so the one that the file solves wins over one that it merely fits.
        var saved = SavedResult.Read(path);
        (GameForm Form, Result Result)? best = null;
        foreach (var form in givenForm is { } only ? [only] : FormOption.All)
        {
            if (Formulate(form) is not { } formulation || !saved.Fits(formulation.Model)) continue;
            var result = saved.Check(formulation.Model);
            if (best is null || result.Status > best.Value.Result.Status) best = (form, result);
            if (result.IsSolved) break;
        }

        if (best is not var (found, answer))
        {
            throw new ModelException(
                $"{path} holds {saved.Content}, which fits {(givenForm is null ? "no form" : "not that form")} of this game. " +
                "Give the game and the --delta that it was exported with.");
        }

        var quantities = answer.Status == SolutionStatus.None ? null : Formulate(found)!.Read(answer);
        var isUsable = quantities?.All(own => own.All(double.IsFinite)) == true;
        return new Entrant(name, FormOption.Name(found), isUsable ? Evaluate(path, quantities!) : null, saved.Message);
    }

    private static bool IsJson(string path)
    {
        if (path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)) return true;
        if (!File.Exists(path)) return false;
        using var reader = new StreamReader(path);
        return reader.Peek() == '{';
    }

    /// <summary>Our own results say which game they belong to, and are refused for any other.</summary>
    private Plan? ReadJson(string path) =>
        ResultFile.Parse(
            path, json => json.Root.ValueKind == JsonValueKind.Object && json.Root.TryGetProperty("fingerprint", out _))
            ? ResultFile.Read(path, game).Result.Collusive
            : Evaluate(path, ResultFile.ReadQuantities(path));

    private Plan Evaluate(string path, double[][] quantities)
    {
        try
        {
            return game.Evaluate(quantities);
        }
        catch (ModelException error)
        {
            throw new ModelException($"{path}: {error.Message}", error);
        }
    }

    private Formulation? Formulate(GameForm form)
    {
        if (formulations.TryGetValue(form, out var known)) return known;
        try
        {
            return formulations[form] = game.Formulate(form);
        }
        catch (ModelException) when (givenForm is null)
        {
            // A game without collusion has only its Nash form.
            return formulations[form] = null;
        }
    }
}
