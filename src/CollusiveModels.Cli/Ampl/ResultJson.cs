using System.Buffers;
using System.Text;
using System.Text.Json;

namespace CollusiveModels.Cli;

/// <summary>A model's result as JSON. What is unknown or not finite is null.</summary>
internal static class ResultJson
{
    private const int Version = 1;

    public static void Write(Result result, TextWriter output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            WriteVerdict(json, result);
            WriteValues(json, result);
            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    /// <summary>LocallyOptimal as locally-optimal.</summary>
    public static string Word(Enum value) =>
        string.Concat(
            value.ToString().Select(letter => char.IsUpper(letter) ? $"-{char.ToLowerInvariant(letter)}" : $"{letter}"))[1..];

    /// <summary>The value of each row at a result's point.</summary>
    public static double[] Bodies(Result result)
    {
        var (problem, bodies) = (result.Model.SharedProblem, new double[result.Model.AllConstraints.Count]);
        problem.MoveTo(result.Point);
        problem.Constraints(bodies);
        return bodies;
    }

    private static void WriteVerdict(Utf8JsonWriter json, Result result)
    {
        json.WriteNumber("version", Version);
        json.WriteString("model", result.Model.Name);
        json.WriteString("solver", result.SolverName);
        json.WriteString("status", Word(result.Status));
        json.WriteString("stopReason", Word(result.StopReason));
        json.WriteString("message", result.Message);
        Number(json, "objective", result.Model.Objective is null ? null : result.Objective);
        Number(json, "bound", result.Bound);
        json.WriteNumber("iterations", result.Iterations);
        json.WriteNumber("seconds", result.Elapsed.TotalSeconds);
        json.WriteStartObject("residuals");
        Number(json, "violation", result.Residuals.Violation);
        Number(json, "complementarity", result.Residuals.Complementarity);
        Number(json, "integrality", result.Residuals.Integrality);
        Number(json, "stationarity", result.Residuals.Stationarity);
        json.WriteEndObject();
    }

    private static void WriteValues(Utf8JsonWriter json, Result result)
    {
        var (model, point, bodies) = (result.Model, result.Point ?? [], result.Point is null ? [] : Bodies(result));
        json.WriteStartArray("variables");
        for (var j = 0; j < point.Length; j++)
        {
            json.WriteStartObject();
            json.WriteString("name", model.AllVariables[j].Name);
            Number(json, "value", point[j]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("constraints");
        for (var i = 0; i < bodies.Length; i++)
        {
            json.WriteStartObject();
            json.WriteString("name", model.AllConstraints[i].Name);
            Number(json, "value", bodies[i]);
            Number(json, "dual", result.Duals?[i]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Number(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number)) json.WriteNumber(name, number);
        else json.WriteNull(name);
    }
}
